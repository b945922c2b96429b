package dev.tricolor.lab.correctness.model;

/** Who did what, in words, and how things stand after it. */
public record Step(String actor, String text, Scene scene) {}
