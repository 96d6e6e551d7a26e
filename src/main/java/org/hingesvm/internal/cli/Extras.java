package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.cli.report.Json;
import org.hingesvm.internal.cli.report.Picture;
import org.hingesvm.internal.io.FileContent;
import org.jspecify.annotations.Nullable;

/** The files of {@code --report} and {@code --plot}. Their libraries load only if they were asked for. */
final class Extras {
    private static final List<String> OTHER_FORMATS = List.of(".svg", ".pdf", ".eps", ".jpg", ".jpeg", ".gif");

    private final Console console;
    private final Outputs.@Nullable Output report;
    private final Outputs.@Nullable Output plot;

    Extras(Arguments arguments, Outputs outputs, Console console) throws IOException {
        this.console = console;
        report = outputs.claim(Option.REPORT, FileContent.REPORT);
        plot = outputs.claim(Option.PLOT, FileContent.PICTURE);
        if (plot != null) {
            requireDrawable(arguments.get(Option.PLOT));
        }
    }

    private static void requireDrawable(Value file) {
        for (String suffix : OTHER_FORMATS) {
            if (file.text().toLowerCase(Locale.ROOT).endsWith(suffix)) {
                throw file.refusal("pictures are PNG, so the name should end in .png");
            }
        }
        try {
            Picture.requireFonts();
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            throw file.refusal(
                    "this Java cannot draw text. Install fontconfig and a font (Debian: apt install fontconfig fonts-dejavu-core libharfbuzz0b; Fedora: dnf install fontconfig dejavu-sans-fonts), and use a Java with the module java.desktop");
        }
    }

    boolean wantsPlot() {
        return plot != null;
    }

    boolean wantsAny() {
        return report != null || plot != null;
    }

    void report(Supplier<Json> json) throws IOException {
        if (report != null) {
            report.write(json.get()::write);
            console.note("Wrote the report to " + report);
        }
    }

    void plot(Supplier<Picture> picture) throws IOException {
        if (plot != null) {
            plot.write(picture.get()::write);
            console.note("Wrote the picture to " + plot);
        }
    }

    void skipPlot(String reason) {
        if (plot != null) {
            console.warn("--plot has no effect: " + reason);
        }
    }
}
