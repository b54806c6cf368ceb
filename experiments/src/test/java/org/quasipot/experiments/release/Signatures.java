package org.quasipot.experiments.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a program may rely on in the public types, as one fact to a line: {@code TYPE: FACT}. A compatible change adds
 * facts and removes none. The exception is a new {@link #MUST_IMPLEMENT} on a type that others may have implemented.
 */
final class Signatures {
    private static final String EXTENSIBLE = ": may be extended";
    private static final String MUST_IMPLEMENT = ": must implement ";

    private Signatures() {}

    /** Lists the facts of every public type on the class path that is in no package named {@code internal}. */
    static SortedSet<String> ofProduct() {
        SortedSet<String> facts = new TreeSet<>();
        for (JavaClass imported : new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("/internal/"))
                .importPackages("org.quasipot")) {
            Class<?> type = imported.reflect();
            if (isPublic(type)) {
                facts.addAll(of(type));
            }
        }
        return facts;
    }

    static SortedSet<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add(": is " + (type.isInterface() ? "an interface" : "a class"));
        boolean isExtensible = !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
        if (isExtensible) {
            facts.add(EXTENSIBLE);
        }
        supertypes(type).filter(Signatures::isPublic).forEach(parent -> facts.add(": extends " + parent.getName()));
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                facts.add(": new" + parameters(constructor));
            }
        }
        for (Field field : type.getFields()) {
            facts.add(": " + staticIf(field.getModifiers())
                    + field.getGenericType().getTypeName() + " " + field.getName());
        }
        for (Method method : methods(type)) {
            String signature =
                    method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
            facts.add(": " + staticIf(method.getModifiers()) + signature);
            if (isExtensible && Modifier.isAbstract(method.getModifiers())) {
                facts.add(MUST_IMPLEMENT + signature);
            }
        }
        return facts.stream()
                .map(fact ->
                        (type.getName() + fact).replace("org.quasipot.", "").replace("java.lang.", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the released facts that no longer hold, and the methods that a released implementation now lacks. */
    static List<String> breaks(Set<String> released, Set<String> current) {
        Stream<String> lost = released.stream()
                .filter(fact -> !current.contains(fact) && !fact.contains(MUST_IMPLEMENT))
                .map(fact -> "lost " + fact);
        Stream<String> demanded = current.stream()
                .filter(fact -> fact.contains(MUST_IMPLEMENT) && !released.contains(fact))
                .filter(fact -> released.contains(fact.substring(0, fact.indexOf(':')) + EXTENSIBLE))
                .map(fact -> "new " + fact);
        return Stream.concat(lost, demanded).toList();
    }

    /** Inherited methods count, so that one may move to a supertype. Those that every object has do not. */
    private static List<Method> methods(Class<?> type) {
        return Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> isVisible(method) && !method.isSynthetic())
                .filter(method -> !method.getDeclaringClass().getName().startsWith("java.")
                        || Modifier.isAbstract(method.getModifiers()))
                .filter(method -> !List.of("equals", "hashCode", "toString").contains(method.getName()))
                .toList();
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)))
                .filter(parent -> parent != Object.class
                        && parent != Record.class
                        && !parent.getPackageName().equals("java.lang.constant"));
    }

    private static String parameters(Executable member) {
        String thrown = names(member.getGenericExceptionTypes());
        return "(" + names(member.getGenericParameterTypes()) + (member.isVarArgs() ? " as varargs)" : ")")
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static String staticIf(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static boolean isVisible(Executable member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }
}
