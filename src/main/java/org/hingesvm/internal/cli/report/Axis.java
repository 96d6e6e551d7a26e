package org.hingesvm.internal.cli.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Tuning;
import org.hingesvm.internal.train.Settings;

/** The settings that a search can vary. */
public enum Axis {
    COST("-c", "C"),
    GAMMA("-g", "gamma"),
    NU("-n", "nu"),
    EPSILON("-p", "epsilon");

    private final String flag;
    private final String title;

    Axis(String flag, String title) {
        this.flag = flag;
        this.title = title;
    }

    /** Those that a machine has. */
    public static List<Axis> of(Svm svm) {
        List<Axis> axes = new ArrayList<>();
        for (Axis axis : values()) {
            if (axis.appliesTo(svm)) {
                axes.add(axis);
            }
        }
        return axes;
    }

    /** The flags that make {@code train} use a machine's values. */
    public static String flags(Svm svm) {
        List<String> flags = new ArrayList<>();
        for (Axis axis : of(svm)) {
            flags.add(axis.flag + " "
                    + BigDecimal.valueOf(axis.valueIn(svm)).stripTrailingZeros().toPlainString());
        }
        return String.join(" ", flags);
    }

    public boolean appliesTo(Svm svm) {
        Settings settings = Settings.of(svm);
        return switch (this) {
            case COST -> settings.formulation().usesCost();
            case GAMMA -> settings.kernel().hasGamma();
            case NU -> settings.formulation().usesNu();
            case EPSILON -> svm.type() == SvmType.EPSILON_SVR;
        };
    }

    public double valueIn(Svm svm) {
        return switch (this) {
            case COST -> svm.cost();
            case GAMMA -> svm.kernel().gamma();
            case NU -> svm.nu();
            case EPSILON -> svm.epsilon();
        };
    }

    /** The values that a search scored, rising. */
    public List<Double> valuesIn(Tuning tuning) {
        return tuning.trials().stream()
                .map(trial -> valueIn(trial.svm()))
                .distinct()
                .sorted()
                .toList();
    }

    public String title() {
        return title;
    }
}
