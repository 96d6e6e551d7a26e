package org.hingesvm.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An adapter's public types and members change only on purpose. Each adapter compiles this test and runs it on itself. */
class AdapterSurfaceTest {
    private static final Path CLASSES = Path.of("target/classes");
    private static final Path PROMISED = Path.of("public-surface.txt");
    private static final Path FOUND = Path.of("target/public-surface.txt");

    @Test
    void isAsPromised() throws IOException, ClassNotFoundException {
        Set<String> found = new TreeSet<>();
        try (Stream<Path> files = Files.walk(CLASSES)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                String name = CLASSES.relativize(file).toString().replace(File.separatorChar, '.');
                Class<?> type = Class.forName(
                        name.substring(0, name.lastIndexOf('.')),
                        false,
                        getClass().getClassLoader());
                if (isVisible(type)) {
                    describe(type).forEach(fact -> found.add(type.getName() + ": " + fact));
                }
            }
        }
        Files.write(FOUND, found);
        List<String> promised = Files.readAllLines(PROMISED);

        assertThat(found).isNotEmpty().noneMatch(line -> line.contains("org.hingesvm.internal."));
        assertThat(promised.stream().filter(line -> !found.contains(line)))
                .as("promised in %s, but gone", PROMISED)
                .isEmpty();
        assertThat(found.stream().filter(line -> !promised.contains(line)))
                .as("new; to promise them for good, copy %s to %s", FOUND, PROMISED)
                .isEmpty();
    }

    /** Each supertype has its own line, so that a type can gain one without a change to any line. */
    private static Stream<String> describe(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(supertype -> supertype != Object.class)
                .map(supertype -> "extends " + supertype.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(signature -> signature.replace(type.getName() + ".", ""));
        return Stream.concat(Stream.of(Modifier.toString(type.getModifiers())), Stream.concat(supertypes, members));
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
