package org.hingesvm.qp;

import static org.junit.jupiter.api.Named.named;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;

/** Every solver, for tests that hold for all of them. */
final class AllMethods {
    static final String WITH_EQUALITIES = "org.hingesvm.qp.AllMethods#withEqualities";
    static final String ALL = "org.hingesvm.qp.AllMethods#all";

    private AllMethods() {}

    static List<Named<QpSolver>> withEqualities() {
        List<Named<QpSolver>> methods = new ArrayList<>(GradientMethods.all());
        methods.add(named("interior point", InteriorPoint.defaults()));
        methods.add(named("random active set", RandomActiveSet.defaults()));
        methods.add(named("Kunisch-Rendl", RandomActiveSet.kunischRendl()));
        return methods;
    }

    static List<Named<QpSolver>> all() {
        List<Named<QpSolver>> methods = withEqualities();
        methods.add(named("Cauchy point", CauchyPoint.defaults()));
        return methods;
    }
}
