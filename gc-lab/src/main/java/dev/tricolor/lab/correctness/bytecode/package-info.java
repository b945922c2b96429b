/**
 * Reads a barrier's bytecode, to find out whether the model sees everything that it depends on.
 *
 * <p>Code is cleared by a list of what is allowed. Anything else is a {@link
 * dev.tricolor.lab.correctness.bytecode.Doubt}.
 */
package dev.tricolor.lab.correctness.bytecode;
