package dev.mergescope.internal.pipeline;

import dev.mergescope.internal.kind.BuildLogic;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The language of a file that a build or a program reads. Prose, pictures and data have none. */
public final class Languages {
    /** After each name, the extensions, and the whole names of files. */
    private static final Map<String, String> BY_ENDING = byEnding("""
            Java: .java
            Kotlin: .kt .kts
            Scala: .scala .sc
            Groovy: .groovy Jenkinsfile
            Clojure: .clj .cljc .cljs
            Xtend: .xtend
            AspectJ: .aj
            JavaScript: .js .jsx .mjs .cjs .vue .svelte .astro
            TypeScript: .ts .tsx .mts .cts
            Python: .py .pyi .pyx
            Ruby: .rb .rake .erb Gemfile Rakefile
            C or C++: .c .h .cc .cpp .cxx .hh .hpp .hxx .cu
            Objective-C or MATLAB: .m .mm
            C#: .cs .csproj .razor .cshtml
            F#: .fs .fsx
            Visual Basic: .vb
            Go: .go go.mod
            Rust: .rs
            Swift: .swift
            Dart: .dart
            PHP: .php
            Perl: .pl .pm
            Lua: .lua
            R: .r .R
            Julia: .jl
            Haskell: .hs
            OCaml: .ml .mli
            Elixir: .ex .exs
            Erlang: .erl .hrl
            Elm: .elm
            Zig: .zig
            Nim: .nim
            Fortran: .f .f90
            Ada: .adb .ads
            COBOL: .cbl .cob
            Pascal: .pas
            Lisp: .lisp .el .scm .rkt
            assembly: .s .S .asm
            Solidity: .sol
            Verilog or VHDL: .v .sv .vhd .vhdl
            shell: .sh .bash .zsh .bat .cmd .ps1
            SQL: .sql
            CSS: .css .scss .sass .less
            template: .jsp .ftl .ftlh .vm .mustache .hbs .j2 .jinja .tpl .xsl .xslt
            grammar: .g4 .jj .xtext .y
            Protocol Buffers: .proto
            GraphQL: .graphql .graphqls .gql
            Thrift: .thrift
            Avro: .avsc .avdl
            XML Schema: .xsd .wsdl
            OCL: .ocl
            Terraform: .tf .hcl
            Nix: .nix
            Docker: Dockerfile
            Maven: pom.xml
            Gradle: .gradle .gradle.kts .versions.toml gradle.properties
            Ant: build.xml
            sbt: .sbt
            Bazel: .bazel .bzl BUILD WORKSPACE
            Make: .mk Makefile
            CMake: .cmake CMakeLists.txt
            OSGi: MANIFEST.MF
            model: .ecore .uml .xmi .archimate .capella .bpmn
            configuration: .yml .yaml .json .toml .properties
            """);

    private Languages() {}

    /** A word that fits before "file", such as "Python". The longest ending decides. */
    public static Optional<String> of(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return IntStream.range(0, name.length())
                .filter(start -> start == 0 || name.charAt(start) == '.')
                .mapToObj(start -> BY_ENDING.get(name.substring(start)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Whether it belongs to a Maven or Gradle build. */
    public static boolean isOfBuild(String path) {
        return of(path).filter(Set.of("Maven", "Gradle")::contains).isPresent()
                || BuildLogic.isCode(path)
                || ("/" + path).contains("/.mvn/");
    }

    private static Map<String, String> byEnding(String table) {
        Map<String, String> languages = new HashMap<>();
        table.lines()
                .map(row -> row.split(": ", 2))
                .forEach(row -> Stream.of(row[1].split(" ")).forEach(ending -> languages.put(ending, row[0])));
        return languages;
    }
}
