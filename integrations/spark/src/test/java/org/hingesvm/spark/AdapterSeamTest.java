package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The engine's internals stay free to change, because the adapters know few of them. */
class AdapterSeamTest {
    private static final Pattern INTERNAL_TYPE = Pattern.compile("org\\.hingesvm\\.internal(\\.[a-z]+)+\\.[A-Z*]\\w*");

    @Test
    void theAdaptersTogetherNameAtMostADozenInternalTypes() throws IOException {
        Set<String> types = new TreeSet<>();
        for (String adapter : List.of("spark", "tribuo")) {
            try (Stream<Path> files = Files.walk(Path.of("..", adapter, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    INTERNAL_TYPE.matcher(Files.readString(file)).results().forEach(type -> types.add(type.group()));
                }
            }
        }
        assertThat(types).hasSizeBetween(1, 12).noneMatch(type -> type.endsWith("*"));
    }
}
