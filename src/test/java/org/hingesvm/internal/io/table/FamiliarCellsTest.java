package org.hingesvm.internal.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.model.TrainedModel;
import org.junit.jupiter.api.Test;

/** The short way to a row gives what the table reader gives, and leaves all else to it. */
class FamiliarCellsTest {
    private static Model trainedOn(String table) throws IOException {
        ReadOptions options = ReadOptions.defaults().labelColumn("y");
        return Svm.classifier()
                .train(Dataset.read(new ByteArrayInputStream(table.getBytes(UTF_8)), "the table", options))
                .model();
    }

    private static Names names(Model model) {
        return TrainedModel.of(model).parts().names();
    }

    private static Model mixed() throws IOException {
        return trainedOn("""
                size,y,colour,day
                1,a,red,2024-01-01
                ,b,true,2024-01-02
                3,a,,2024-01-03
                4,b,red,
                5,a,true,2024-01-05
                """);
    }

    @Test
    void everySpellingOfAFamiliarCellReadsAsInATable() throws IOException {
        Model model = mixed();
        Model other = trainedOn("y,colour,size\na,true,1\nb,blue,\na,true,7\nb,blue,8\n");
        FamiliarCells familiar = new FamiliarCells(names(model), "the row");
        NamedCells reader = new NamedCells(names(model));

        for (String size : List.of("0", "-2.5", "1e3", "1,234.5", "", "NA")) {
            for (String colour : List.of("red", "TRUE", "", "?")) {
                for (String day : List.of("2024-02-29", "1970-01-01", "")) {
                    List<String> cells = List.of(size, colour, day);
                    Row row = familiar.toRow(cells);
                    Row expected = reader.readAsTable(cells);

                    assertThat(row).as("%s", cells).isEqualTo(expected);
                    assertThat(other.decisionValues(row)).isEqualTo(other.decisionValues(expected));
                }
            }
        }
    }

    @Test
    void badAndNewCellsAreLeftToTheTableReader() throws IOException {
        FamiliarCells familiar = new FamiliarCells(names(mixed()), "the row");

        assertThat(List.of(
                        List.of("tall", "red", ""),
                        List.of("1e999", "red", ""),
                        List.of("1", "RED", ""),
                        List.of("1", "green", ""),
                        List.of("1", "red", "Monday")))
                .allSatisfy(cells -> assertThat(familiar.toRow(cells)).isNull());
    }

    @Test
    void aModelOfCompleteNumbersTakesNoBlank() throws IOException {
        FamiliarCells familiar = new FamiliarCells(names(trainedOn("u,y,v\n1,a,2\n3,b,5\n")), "the row");

        assertThat(familiar.toRow(List.of("0", "7"))).isEqualTo(Row.dense(0, 7));
        assertThat(familiar.toRow(List.of("", "7"))).isNull();
    }
}
