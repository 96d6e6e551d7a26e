package org.hingesvm.testing;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hingesvm.Svm;

/** Every type and member that the module exports, one to a line, in the same words on every Java version. */
public final class ExportedApi {
    private static final Set<String> FROM_OBJECT = Set.of("equals", "hashCode", "toString");

    private ExportedApi() {}

    public static List<String> lines() throws IOException, URISyntaxException, ClassNotFoundException {
        Path classes = Path.of(
                Svm.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        ModuleReference module = ModuleFinder.of(classes).find("org.hingesvm").orElseThrow();
        Set<String> exported = module.descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
        List<String> lines = new ArrayList<>();
        try (ModuleReader reader = module.open()) {
            for (String file :
                    reader.list().filter(name -> name.endsWith(".class")).toList()) {
                String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
                if (exported.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))))) {
                    describe(Class.forName(name, false, Svm.class.getClassLoader()), lines);
                }
            }
        }
        return lines;
    }

    private static void describe(Class<?> type, List<String> lines) {
        if (isVisible(type)) {
            lines.add(type.getName() + ": " + declaration(type));
            members(type).forEach(member -> lines.add(type.getName() + "#" + signature(member, type)));
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String declaration(Class<?> type) {
        if (type.isEnum()) {
            return "enum " + Arrays.toString(type.getEnumConstants());
        }
        String kind = type.isInterface() ? "interface" : type.isRecord() ? "record" : "class";
        List<String> supertypes = supertypes(type)
                .filter(ExportedApi::isVisible)
                .map(Class::getName)
                .toList();
        return (type.isSealed() ? "sealed " : Modifier.isFinal(type.getModifiers()) ? "final " : "")
                + kind
                + (supertypes.isEmpty() ? "" : " extends " + String.join(", ", supertypes));
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(supertype -> supertype != Object.class);
    }

    /** Those that a type declares, or inherits from a type that users cannot name. */
    private static Stream<Member> members(Class<?> type) {
        Stream<Member> inherited = supertypes(type)
                .filter(supertype -> !isVisible(supertype))
                .flatMap(ExportedApi::members)
                .filter(member -> !(member instanceof Constructor));
        Stream<Member> declared = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic() && !isGiven(member));
        return Stream.concat(declared, inherited);
    }

    /** Whether the language or the declaration's line says already that this member exists. */
    private static boolean isGiven(Member member) {
        return member instanceof Field field
                ? field.isEnumConstant()
                : FROM_OBJECT.contains(member.getName())
                        || (member.getDeclaringClass().isEnum()
                                && Set.of("values", "valueOf").contains(member.getName()));
    }

    private static String signature(Member member, Class<?> owner) {
        String notes = (Modifier.isStatic(member.getModifiers()) ? ", static" : "")
                // It matters only to those who can implement the type.
                + (Modifier.isAbstract(member.getModifiers()) && !owner.isSealed() ? ", abstract" : "");
        if (member instanceof Field field) {
            return field.getName() + ": " + field.getGenericType().getTypeName() + notes;
        }
        Executable executable = (Executable) member;
        String parameters =
                "(" + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? "...)" : ")");
        String thrown = names(executable.getGenericExceptionTypes());
        return (member instanceof Method method
                        ? method.getName() + parameters + ": "
                                + method.getGenericReturnType().getTypeName()
                        : "new" + parameters)
                + notes
                + (thrown.isEmpty() ? "" : ", throws " + thrown);
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
