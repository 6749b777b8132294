package dev.mergescope;

/** A place in a version's file. Lines count from 1. */
public record Location(String version, String path, int line) {}
