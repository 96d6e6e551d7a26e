package org.hingesvm.internal.io;

import static org.hingesvm.internal.io.Fixtures.DEFAULTS;
import static org.hingesvm.internal.io.Fixtures.NAME;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.model.ModelParts;

/** Each parser, with a small valid file. */
enum FileKind {
    SPARSE("+1 1:0.5 3:-2e-3 12:7\n-1 qid:4 9:1 2:0.30000000000000004 # note\n2\n3 0:1 2147483647:1e300\n"),
    TABLE("Title\nwidth;\"height\";kind\n1,5;2;\"a;b\"\n-3;1.234,5;c\n0;4e2;c\n"),
    TABLE_FOR_MODEL("id,kind,height,width\nr1,a,1.5,2\nr2,,\"1,234.5\",3\n"),
    MODEL("""
        hinge_model 1
        svm_type c_svc
        kernel_type polynomial
        degree 2
        gamma 0.5
        coef0 1
        nr_class 3
        total_sv 3
        rho 0.25 -1 2
        label 0 2 1
        probA -1 -2 -3
        probB 0.1 0.2 0.3
        nr_sv 1 1 1
        label_names "a" "b\\u0020c" "d"
        column_names "x" "y"
        label_column "kind"
        scaling -1 1 2
        range 1 0 4
        range 2 -3 5
        SV
        1 0.5 1:0.25 2:1\s
        -1 0 2:-0.75\s
        -0.5 -1\s
        """),
    RAW_TABLE("when,size,colour,kind\n2024-01-31,1.5,red,a\n,NA,,b\n2024-02-01T10:30Z,3,\"dark, blue\",?\n"),
    ARFF("""
        % note
        @relation r
        @attribute 'a,b' numeric
        @attribute c {u,'v\\'w'}
        @attribute d date yyyy-MM-dd
        @attribute s string
        @attribute y {0,1}
        @data
        1.5,u,2024-01-31,text,0
        ?,'v\\'w',?,"x",1,{2}
        {0 3, 3 z, 4 1}
        """),
    ENCODED_MODEL("""
        hinge_model 2
        svm_type c_svc
        kernel_type linear
        nr_class 2
        total_sv 2
        rho 0.25
        label 0 1
        nr_sv 1 1
        label_names "a" "b"
        table_columns 5
        column "id" unused
        column "size" number 1.5 1
        column "when" date 19753 0
        column "colour" category 2 1 "" "red" "dark\\u0020blue"
        column "kind" label
        SV
        1 1:0.25 3:19000 4:1\s
        -1 1:1.5 2:1 6:1\s
        """),
    RANGES("y\n0 1\n25 346\nx\n-1 1\n1 0 4.5\n7 -2 3\n"),
    WEIGHTS("1\n0.5 # half\n0\n2e3\n"),
    PRESET("# a preset\ncost = 4 # high\nscale\nlabel-column = \"#1\"\n");

    final String sample;

    FileKind(String sample) {
        this.sample = sample;
    }

    /** The content, as a value that can be compared. */
    Object read(byte[] bytes) throws IOException {
        InputStream stream = new ByteArrayInputStream(bytes);
        return switch (this) {
            case SPARSE, ARFF -> describe(bytes, DEFAULTS);
            case TABLE -> describe(bytes, DEFAULTS.labelColumn(3));
            case TABLE_FOR_MODEL ->
                describe(
                        bytes,
                        ReadSettings.DEFAULTS.forNames(new Names(List.of("a"), List.of("width", "height"), "kind")));
            case MODEL -> Fixtures.text(ModelFiles.read(stream, NAME));
            case RAW_TABLE -> describe(bytes, DEFAULTS.labelColumn(4));
            case ENCODED_MODEL -> use(ModelFiles.read(stream, NAME));
            case RANGES -> RangeFiles.read(stream, NAME);
            case WEIGHTS -> Arrays.toString(WeightFiles.read(stream, NAME, 4));
            case PRESET ->
                PresetFiles.read(stream, NAME).stream()
                        .map(entry -> entry.name() + "=" + entry.value())
                        .toList();
        };
    }

    /** A model that is accepted must also encode a table, or refuse it in the reader's own way. */
    private static Object use(ModelParts model) throws IOException {
        Examples data = Fixtures.data(RAW_TABLE.sample, ReadSettings.DEFAULTS.forNames(model.names()));
        return List.of(Fixtures.text(model), Fixtures.rows(data));
    }

    private static Object describe(byte[] bytes, ReadOptions options) throws IOException {
        Examples data = Fixtures.data(bytes, options);
        return List.of(data.names(), Fixtures.rows(data));
    }
}
