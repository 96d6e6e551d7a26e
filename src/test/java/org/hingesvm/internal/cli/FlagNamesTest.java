package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hingesvm.internal.cli.report.FlagNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlagNamesTest {
    @Test
    void settersBecomeFlags() {
        assertThat(FlagNames.translate("give ReadOptions.labelColumn, ReadOptions.header(true) or ReadOptions.header."))
                .isEqualTo("give --label-column, --header yes or --header.");
    }

    @Test
    void errorsAndReportsNameFlags(@TempDir Path folder) throws IOException {
        Shell shell = new Shell(folder);
        shell.write("prices", "1 1:1\n1.2 1:2\n");

        assertThat(shell.hinge("train @prices @m").err()).contains("regression is -s 3");
        shell.hinge("train --report @report datasets/wine @m").ok();
        assertThat(shell.read("report")).contains("without --scale").doesNotContain("Svm.");
    }
}
