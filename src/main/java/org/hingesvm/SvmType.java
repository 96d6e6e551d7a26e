package org.hingesvm;

/** The five kinds of support vector machine, in the order of LIBSVM's {@code -s} flag. */
public enum SvmType {
    /** Classification with a cost C for each margin error. */
    C_SVC,
    /** Classification where ν bounds the share of margin errors. */
    NU_SVC,
    /** Novelty detection: +1 inside the learnt region and −1 outside. */
    ONE_CLASS,
    /** Regression that ignores errors up to ε. */
    EPSILON_SVR,
    /** Regression where ν bounds the share of errors and sets ε. */
    NU_SVR;

    /** Returns whether this type predicts one of the classes that it was trained on. */
    public boolean isClassifier() {
        return this == C_SVC || this == NU_SVC;
    }

    /** Returns whether this type predicts a real number. */
    public boolean isRegression() {
        return this == EPSILON_SVR || this == NU_SVR;
    }
}
