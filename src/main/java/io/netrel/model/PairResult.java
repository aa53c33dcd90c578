package io.netrel.model;

/** The figure of one member of a family target. */
public record PairResult(String from, String to, Figure figure) {}
