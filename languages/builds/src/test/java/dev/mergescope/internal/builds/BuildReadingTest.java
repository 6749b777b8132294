package dev.mergescope.internal.builds;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.mergescope.internal.builds.library.LibraryFiles;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.LibraryOptions;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.CompilerFlags;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.testdata.LibraryRepository;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one commit's build files give as a classpath, however they were saved and wherever the libraries are. */
class BuildReadingTest {
    private static final String ROOT = "src/main/java";
    private static final String PASSWORD = "open-sesame";
    private static final List<String> REQUESTS = new CopyOnWriteArrayList<>();

    private static Path libraries;
    private static HttpServer mirror;

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void serveLibraries(@TempDir Path served) throws Exception {
        libraries = LibraryRepository.in(served).folder();
        Files.writeString(libraries.resolve("lib/text/2/text-2.jar.sha1"), "0".repeat(40));
        String login =
                "Basic " + Base64.getEncoder().encodeToString(("me:" + PASSWORD).getBytes(StandardCharsets.UTF_8));
        mirror = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mirror.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            REQUESTS.add(path);
            Path file = libraries.resolve(path.replaceFirst("^/\\w+/", ""));
            if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"mirror\"");
                exchange.sendResponseHeaders(401, -1);
            } else if (Files.isRegularFile(file)) {
                exchange.sendResponseHeaders(200, Files.size(file));
                Files.copy(file, exchange.getResponseBody());
            } else {
                exchange.sendResponseHeaders(404, -1);
            }
            exchange.close();
        });
        mirror.start();
    }

    @AfterAll
    static void stop() {
        mirror.stop(0);
    }

    private static String address(String repository) {
        return "http://127.0.0.1:" + mirror.getAddress().getPort() + "/" + repository;
    }

    private static String pom(String body) {
        return "<project>\n<modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>\n"
                + body + "\n</project>\n";
    }

    private Map<String, List<String>> withMirror(String password, boolean download) throws IOException {
        Map<String, List<String>> settings = LibraryRepository.settings(
                folder.resolve("home"),
                folder.resolve("local"),
                "<mirrors><mirror><id>mine</id><mirrorOf>central</mirrorOf><url>" + address("mine")
                        + "</url></mirror></mirrors>"
                        + "<servers><server><id>mine</id><username>me</username><password>" + password
                        + "</password></server></servers>");
        settings.put("download", List.of(String.valueOf(download)));
        return settings;
    }

    private List<Object> read(
            Map<String, List<String>> settings, Charset charset, Map<String, String> files, String root)
            throws IOException {
        TestRepository repository = TestRepository.bare(Files.createTempDirectory(folder, "git"));
        TestRepository.Commit commit = repository.commit("main");
        files.forEach((path, text) -> commit.write(path, text.getBytes(charset)));
        String id = commit.create();
        try (GitRepository git = GitRepository.open(repository.folder(), new PathFilter(List.of(), List.of()))) {
            Build build = Builds.withLibraries(git, LibraryOptions.from(KindSetup.of(settings)), warnings::add)
                    .of(id);
            Classpath classpath = build.classpathOf(root);
            return List.of(
                    classpath.jars().stream().map(Jar::library).toList(),
                    classpath.missing(),
                    classpath.doubts(),
                    build.flagsOf(root));
        }
    }

    private List<Object> readPom(Map<String, List<String>> settings, String body) throws IOException {
        return read(settings, StandardCharsets.UTF_8, Map.of("pom.xml", pom(body)), ROOT)
                .subList(0, 2);
    }

    @Test
    void downloadsOnlyWhenAskedAndOnlyFromTheUsersMirror() throws IOException {
        String body = LibraryRepository.text("1") + "<repositories><repository><id>central</id><url>"
                + address("theirs") + "</url></repository></repositories>";
        REQUESTS.clear();
        assertThat(readPom(withMirror(PASSWORD, false), body)).containsExactly(List.of(), Set.of("lib:text:1"));
        assertThat(REQUESTS).isEmpty();

        assertThat(readPom(withMirror(PASSWORD, true), body)).containsExactly(List.of("lib:text:1"), Set.of());
        assertThat(REQUESTS).contains("/mine/lib/text/1/text-1.jar.sha1").allMatch(path -> path.startsWith("/mine/"));
        assertThat(readPom(withMirror(PASSWORD, false), body)).containsExactly(List.of("lib:text:1"), Set.of());
        assertThat(warnings).isEmpty();
    }

    @Test
    void refusesAJarWithAnotherChecksum() throws IOException {
        assertThat(readPom(withMirror(PASSWORD, true), LibraryRepository.text("2")))
                .containsExactly(List.of(), Set.of("lib:text:2"));
        assertThat(warnings).singleElement().asString().contains("lib:text:jar:2", "checksum");
        assertThat(folder.resolve("local/lib/text/2/text-2.jar")).doesNotExist();
    }

    @Test
    void aMirrorThatRefusesAndBrokenSettingsGiveOneLineWithoutThePassword() throws IOException {
        assertThat(readPom(withMirror("not-" + PASSWORD, true), LibraryRepository.text("1")))
                .containsExactly(List.of(), Set.of("lib:text:1"));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("Cannot download from mine", "401")
                .doesNotContain(PASSWORD);

        warnings.clear();

        Map<String, List<String>> broken = withMirror(PASSWORD + "<", true);
        assertThat(new LibraryFiles(Optional.of(LibraryOptions.from(KindSetup.of(broken))), warnings::add).asksMirror())
                .isFalse();
        assertThat(Set.copyOf(warnings))
                .singleElement()
                .asString()
                .contains("settings.xml cannot be read")
                .doesNotContain(PASSWORD);
    }

    @Test
    void findsGradlesCacheAndNothingOutsideOfIt() throws IOException {
        for (String file : List.of("text-1.jar", "text-1.pom")) {
            Path cached = Files.createDirectories(
                    folder.resolve("home/caches/modules-2/files-2.1/lib/text/1/" + file.hashCode()));
            Files.copy(libraries.resolve("lib/text/1/" + file), cached.resolve(file));
        }
        assertThat(readPom(withMirror(PASSWORD, false), LibraryRepository.text("1")))
                .containsExactly(List.of("lib:text:1"), Set.of());
        assertThat(LibraryId.jar("lib", "text", "../1").isConcrete()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            ext { tune = { name, options -> BODY } }     # tune(name, options)           #                           # -Xlint:all -Werror
            def tune = { name, options -> BODY }         # tune name, options            #                           # -Xlint:all -Werror
            void tune(String name, Object options) { BODY } # tune(name, options)        #                           # -Xlint:all -Werror
            ext.tune = { name, options -> BODY }         # tune('compileTestJava', options) #                        # -Werror
            ext.tune = { name, options -> BODY }         # if (System.getenv('CI')) tune(name, options) #            #
            ext.tune = { name, options -> BODY }         # tune(name, options)           # tune('x', compileJava.options) #
            ext.tune = { name, options -> BODY }         # tune(name, options)           # tasks.withType(ScalaCompile) { tune(name, options) } # -Xlint:all -Werror
            ext.tune = { name, options -> BODY; options.compilerArgs.clear() } # tune(name, options) #               #
            ext.tune = { name, options -> BODY; tune(name, options) } # tune(name, options) #                        #
            """)
    void aFunctionThatSetsOptionsIsFollowedIfOnlyCompileTasksCallIt(
            String definition, String call, String elsewhere, String expected) throws IOException {
        String body =
                "if (name in ['compileJava', 'compileScala'] && name != 'x') { options.compilerArgs << '-Xlint:all' }; "
                        + "options.compilerArgs += ['--release', String.valueOf(level), '-Werror']";
        String script = String.join(
                "\n",
                definition.replace("BODY", body),
                "tasks.withType(JavaCompile) { " + call + " }",
                Objects.toString(elsewhere, ""));

        List<Object> read = read(
                LibraryRepository.settings(folder.resolve("home"), libraries, ""),
                StandardCharsets.UTF_8,
                Map.of("build.gradle", script),
                ROOT);

        assertThat(String.join(" ", ((CompilerFlags) read.get(3)).arguments()))
                .isEqualTo(Objects.toString(expected, ""));
    }

    @Test
    void everyEditorsFileMeansTheSame() throws IOException {
        Map<String, List<String>> settings = LibraryRepository.settings(folder.resolve("home"), libraries, "");
        Map<String, String> maven = Map.of(
                "pom.xml",
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                        + pom(
                                LibraryRepository.text("1")
                                        + "<build><sourceDirectory>caf\u00e9</sourceDirectory><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version>"
                                        + "<configuration><release>11</release><failOnWarning>true</failOnWarning></configuration></plugin></plugins></build>"));
        Map<String, String> gradle = Map.of(
                "gradle.properties", "level=11\n",
                "gradle/libs.versions.toml", "[libraries]\n# caf\u00e9\ntext = 'lib:text:1'\n",
                "build.gradle", """
                        sourceSets.main.java.srcDir 'caf\u00e9'
                        dependencies {
                          implementation libs.text
                        }
                        tasks.withType(JavaCompile).configureEach {
                          options.release = level.toInteger()
                          if (name != 'compileTestJava') options.compilerArgs << '-Werror'
                          if (System.getenv('CI')) options.compilerArgs << '-Xlint:all'
                        }
                        """);
        List<Object> expected =
                List.of(List.of("lib:text:1"), Set.of(), List.of(), CompilerFlags.of("11", "", List.of("-Werror")));
        for (Map<String, String> files : List.of(maven, gradle)) {
            for (Charset charset : List.of(
                    StandardCharsets.UTF_8,
                    StandardCharsets.UTF_16LE,
                    StandardCharsets.UTF_16BE,
                    StandardCharsets.ISO_8859_1)) {
                Map<String, String> saved = new HashMap<>(files);
                saved.replaceAll((path, text) ->
                        (charset.newEncoder().canEncode('\uFEFF') ? "\uFEFF" : "") + text.replace("\n", "\r\n"));
                assertThat(read(settings, charset, saved, "caf\u00e9"))
                        .as(charset + " " + files.keySet())
                        .isEqualTo(expected);
            }
        }
    }
}
