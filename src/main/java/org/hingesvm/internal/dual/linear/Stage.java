package org.hingesvm.internal.dual.linear;

/** Where one method left a linear dual, and how many of its own iterations that took. */
record Stage(Point point, long iterations) {}
