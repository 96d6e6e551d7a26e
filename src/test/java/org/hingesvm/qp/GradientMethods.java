package org.hingesvm.qp;

import static org.junit.jupiter.api.Named.named;

import java.util.List;
import org.junit.jupiter.api.Named;

/** The gradient methods in each of their settings, for tests that hold for all of them. */
public final class GradientMethods {
    static final String ALL = "org.hingesvm.qp.GradientMethods#all";

    private GradientMethods() {}

    public static List<Named<QpSolver>> all() {
        return List.of(
                named("P2GP", P2gp.defaults()),
                named("P2GP with SDC", P2gp.defaults().minimizer(P2gp.Minimizer.SDC)),
                named("GPCG-like", P2gp.gpcgLike()),
                named("PABBmin", P2gp.pabbMin()),
                named("projected BB", ProjectedBb.defaults()),
                named("BB1", ProjectedBb.defaults().rule(ProjectedBb.Rule.BB1)),
                named("Dai-Fletcher", ProjectedBb.defaults().rule(ProjectedBb.Rule.DAI_FLETCHER)),
                named("EQ-VABBmin", ProjectedBb.defaults().rule(ProjectedBb.Rule.EQ_VABB_MIN)),
                named("accelerated proximal gradient", ProximalGradient.defaults()),
                named("plain proximal gradient", ProximalGradient.defaults().accelerated(false)));
    }
}
