package org.hingesvm.internal.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.Report;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;

class SubproblemTest {
    @Test
    void theIterationsThatSharpenAThinMarginAddToTheFirst() {
        Svm svm = Svm.of(SvmType.NU_SVC).kernel(Kernel.gaussian(0.5)).nu(0.1);
        List<Long> heard = new ArrayList<>();

        Report report = svm.onProgress(progress -> heard.add(progress.iterations()))
                .train(Samples.blobs(400, 6, 2, 0.9, 1))
                .report();

        assertThat(report.gap()).as("the gap after sharpening").isLessThanOrEqualTo(svm.tolerance() / 10);
        assertThat(heard).isSorted().endsWith(report.iterations());
    }
}
