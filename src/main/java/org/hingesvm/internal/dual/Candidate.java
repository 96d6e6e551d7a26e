package org.hingesvm.internal.dual;

import java.io.Serializable;

/**
 * A variable that is offered for the next block.
 *
 * @param descent minus the gradient: the objective falls at this rate as the variable rises
 */
public record Candidate(int id, int group, double value, double lower, double upper, double descent)
        implements Serializable {}
