package org.hingesvm.internal.dual;

import java.io.Serializable;

/** A copy of one variable's state, which may join the next working set. */
public record Candidate(int id, int group, double value, double lower, double upper, double negativeGradient)
        implements Serializable {}
