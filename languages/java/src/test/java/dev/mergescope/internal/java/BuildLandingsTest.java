package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.LibraryRepository;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a branch's changes to a build give when it lands alone. */
class BuildLandingsTest {
    private static final String CATALOG = "gradle/libs.versions.toml";
    private static final String ENTRIES = "[libraries]\ntext = 'lib:text:1'\n\nforms-plain = 'lib:forms:1'\n";
    private static final Map<String, Branch> BRANCHES = new HashMap<>();
    private static final Map<String, List<Finding>> FINDINGS = new HashMap<>();

    private static String pom(String name, String body) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>" + name
                + "</artifactId><version>1-SNAPSHOT</version>" + body + "</project>";
    }

    private static String needing(String name, String version) {
        return LibraryRepository.text(version).replace(">lib<", ">shop<").replace(">text<", ">" + name + "<");
    }

    @BeforeAll
    static void forecastEach(@TempDir Path folder) throws Exception {
        Map<String, List<String>> settings = LibraryRepository.settings(
                folder.resolve("home"),
                LibraryRepository.in(folder.resolve("libraries")).folder(),
                "");
        TestRepository shop = TestRepository.bare(Files.createDirectory(folder.resolve("git")));
        String listing = "<packaging>pom</packaging><modules><module>core</module><module>till</module></modules>";
        String base = shop.commit("main")
                .write("settings.gradle", "include 'app', 'web', 'old'")
                .write(CATALOG, ENTRIES)
                .write("app/build.gradle", "dependencies { implementation libs.text }")
                .write("web/build.gradle", "dependencies { api project(':app'); smokeImplementation 'lib:probe:1' }")
                .write("old/build.gradle", "dependencies { implementation 'lib:absent:1'; api libs.unknown }")
                .write("m/pom.xml", pom("shop", listing))
                .write("m/core/pom.xml", pom("core", ""))
                .write("m/till/pom.xml", pom("till", needing("core", "1-SNAPSHOT")))
                .create();
        BiFunction<String, String, TestRepository.Commit> from =
                (start, name) -> shop.branch(name, start).commit(name);
        from.apply(base, "code-of-upgraded-module")
                .write("old/src/main/java/A.java", "class A {}")
                .create();
        from.apply(base, "code-of-other-module")
                .write("app/src/main/java/B.java", "class B {}")
                .create();
        String trunk = shop.commit("main")
                .write("old/build.gradle", "dependencies { implementation 'lib:absent:2'; api libs.unknown }")
                .create();
        Function<String, TestRepository.Commit> branch = name -> from.apply(trunk, name);
        String large = " ".repeat(4 << 20);
        Stream.of(
                        branch.apply("unknown-alias").write("app/build.gradle", "dependencies { api libs.gone }"),
                        branch.apply("cycle").write("app/build.gradle", "dependencies { api project(':web') }"),
                        branch.apply("invalid-pom").write("m/core/pom.xml", "<project>"),
                        branch.apply("invalid-catalog").write(CATALOG, "[libraries"),
                        branch.apply("removed-module")
                                .delete("m/core/pom.xml")
                                .write("m/pom.xml", pom("shop", listing.replace("<module>core</module>", ""))),
                        branch.apply("large-pom").write("m/core/pom.xml", pom("core", large)),
                        branch.apply("large-catalog").write(CATALOG, ENTRIES + large),
                        branch.apply("absent-blob").write("m/core/pom.xml", pom("core", "<name>Lost</name>")),
                        branch.apply("open-script").write("app/build.gradle", "dependencies {"),
                        branch.apply("maven-4")
                                .write("m/core/pom.xml", pom("core", "").replace("4.0.0", "4.2.0")),
                        branch.apply("group-of-aliases").write("app/build.gradle", "def forms = libs.forms"),
                        branch.apply("alias-that-the-trunk-uses")
                                .write("app/build.gradle", "dependencies { api libs.unknown }"),
                        branch.apply("settings-by-code")
                                .write("settings.gradle", "rootDir.eachDir { include it.name }"),
                        branch.apply("foreign-snapshot")
                                .write("m/core/pom.xml", pom("core", needing("rates", "1-SNAPSHOT"))),
                        branch.apply("property-of-the-machine")
                                .write("m/core/pom.xml", pom("core", needing("rates", "${env.RATES}"))),
                        branch.apply("sample-pom").write("app/src/test/data/pom.xml", "<project>"),
                        branch.apply("upgrade-at-hand").write(CATALOG, ENTRIES.replace("text:1", "text:2")),
                        branch.apply("upgrade-to-absent-jar").write(CATALOG, ENTRIES.replace("text:1", "text:9")),
                        branch.apply("upgrade-to-damaged-jar").write(CATALOG, ENTRIES.replace("text:1", "text:3")),
                        branch.apply("upgrade-in-other-set")
                                .write("web/build.gradle", "dependencies { smokeImplementation 'lib:probe:2' }"))
                .forEach(TestRepository.Commit::create);
        shop.loseBlob("absent-blob", "m/core/pom.xml");
        forecast(shop, settings);
    }

    private static void forecast(TestRepository shop, Map<String, List<String>> settings) {
        Mergescope mergescope = new Mergescope().models(List.of("builds")).storeIn(TestDatabase.emptied());
        settings.forEach(mergescope::setting);
        Forecast forecast = mergescope.forecast(shop.folder());
        forecast.branches().forEach(found -> BRANCHES.put(found.name(), found));
        forecast.findings().stream()
                .filter(finding -> forecast.branchesOf(finding).size() == 1)
                .forEach(finding -> FINDINGS.computeIfAbsent(
                                forecast.branchesOf(finding).get(0), name -> new ArrayList<>())
                        .add(finding));
    }

    @ParameterizedTest
    @CsvSource({
        "unknown-alias, missing-alias",
        "cycle, module-cycle",
        "invalid-pom, compile-error",
        "invalid-catalog, compile-error",
        "removed-module, missing-module"
    })
    void itsOwnFaultBreaksIt(String branch, String rule) {
        assertThat(BRANCHES.get(branch).status()).isEqualTo(Branch.Status.BREAKS);
        assertThat(FINDINGS.get(branch))
                .singleElement()
                .matches(finding -> finding instanceof MergeViolation found
                        && found.own()
                        && found.rule().equals(rule));
    }

    @ParameterizedTest
    @CsvSource({
        "large-pom, m/core/pom.xml is larger than the limit of 4 MiB",
        "large-catalog, libs.versions.toml is larger than the limit of 4 MiB",
        "absent-blob, m/core/pom.xml is missing from this clone",
        "open-script, app/build.gradle cannot be read",
        "maven-4, Maven 4"
    })
    void aFileThatCannotBeReadLeavesItUnjudged(String branch, String reason) {
        assertThat(BRANCHES.get(branch).status()).isEqualTo(Branch.Status.UNJUDGED);
        assertThat(BRANCHES.get(branch).reason()).contains(reason);
        assertThat(FINDINGS).doesNotContainKey(branch);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "group-of-aliases",
                "alias-that-the-trunk-uses",
                "settings-by-code",
                "foreign-snapshot",
                "property-of-the-machine",
                "sample-pom"
            })
    void whatMayComeFromElsewhereIsNoError(String branch) {
        assertThat(BRANCHES.get(branch).status()).isIn(Branch.Status.READY, Branch.Status.WAITS);
        assertThat(FINDINGS.getOrDefault(branch, List.of())).noneMatch(finding -> finding.level() == Level.ERROR);
    }

    @ParameterizedTest
    @CsvSource({
        "upgrade-to-absent-jar, absent-library [gradle/libs.versions.toml]",
        "upgrade-to-damaged-jar, absent-library [gradle/libs.versions.toml]",
        "code-of-upgraded-module, absent-library [old/build.gradle]",
        "upgrade-in-other-set, no-checker [web/build.gradle]",
        "upgrade-at-hand, ''",
        "code-of-other-module, ''"
    })
    void anUpgradeThatCannotBeCompiledIsUnchecked(String branch, String expected) {
        assertThat(BRANCHES.get(branch).unchecked().stream()
                        .filter(gap -> gap.with().isEmpty())
                        .map(gap -> gap.reason() + " " + gap.paths())
                        .collect(Collectors.joining()))
                .isEqualTo(expected);
    }
}
