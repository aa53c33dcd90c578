package io.netrel.model;

/** A target that has no figure, and why. */
public record Refusal(Target target, String reason) implements Outcome {}
