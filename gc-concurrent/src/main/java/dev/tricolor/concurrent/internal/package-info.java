/** Nothing in or below this package is API. It may change in any release. */
package dev.tricolor.concurrent.internal;
