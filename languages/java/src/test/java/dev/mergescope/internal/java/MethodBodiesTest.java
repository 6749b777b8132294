package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.java.source.MethodBodies;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodBodiesTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class A { int f() { return L; } int g() { return R; } }",
                "class A { @B({1}) <T> int f() throws E, F { return L; } record C(int x) { int g() { return R; } } }",
                "interface A { default void f() { new A() { int x = L; }; /* } */ } static void g() { say(\"}\" + R); } }",
                "class A { int[] all = {1}; void record(int x) { x = L; } enum B { C; int g() { return R; } } }"
            })
    void editsToTwoMethodsAreSeparate(String text) {
        assertThat(areSeparate(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class A { int f() { int x = L; return R; } }",
                "class A { void f() { class B { int g() { return L; } int h() { return R; } } } }",
                "class A { static final int X = L; int g() { return R; } }",
                "class A { Runnable x = () -> { say(L); }; int g() { return R; } }",
                "class A { @B(L) int f() { return 1; } int g() { return R; } }",
                "class A { A() throws E { x = L; } int g() { return R; } }",
                "class A { @B(1) <T> A(T t) { x = L; } int g() { return R; } }",
                "class A { { x = L; } int g() { return R; } }",
                "record A(int x) { @B(1) A { x = L; } int g() { return R; } }",
                "class A { int f() { return L; } int g() { return R; }",
                "class A { int f() { return L; } int g() { return R; } } }",
                "class A { int f() { return L; } int g() { return R; } } /*"
            })
    void anyOtherEditIsNot(String text) {
        assertThat(areSeparate(text)).isFalse();
    }

    /** Each side changes the number at its letter. */
    private static boolean areSeparate(String text) {
        return MethodBodies.of(filled(text, "2", "2"))
                .filter(merged -> merged.isMadeOf(
                        MethodBodies.of(filled(text, "2", "1")).orElseThrow(),
                        MethodBodies.of(filled(text, "1", "2")).orElseThrow()))
                .isPresent();
    }

    private static byte[] filled(String text, String left, String right) {
        return text.replaceAll("\\bL\\b", left).replaceAll("\\bR\\b", right).getBytes(StandardCharsets.UTF_8);
    }
}
