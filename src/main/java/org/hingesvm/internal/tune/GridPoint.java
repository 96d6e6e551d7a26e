package org.hingesvm.internal.tune;

import org.hingesvm.Status;
import org.hingesvm.Tuning;
import org.hingesvm.internal.train.Settings;

/** The values behind {@link Tuning.Trial}. */
public record GridPoint(Settings svm, double score, Status status) implements Tuning.Trial {}
