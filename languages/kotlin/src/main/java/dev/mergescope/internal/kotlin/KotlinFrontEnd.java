package dev.mergescope.internal.kotlin;

import dev.mergescope.MergescopeException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.kotlin.cli.CompilerConfigurationCreationKt;
import org.jetbrains.kotlin.cli.common.arguments.K2JVMCompilerArguments;
import org.jetbrains.kotlin.cli.common.messages.MessageCollectorImpl;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;
import org.jetbrains.kotlin.cli.jvm.compiler.EnvironmentConfigFiles;
import org.jetbrains.kotlin.cli.jvm.compiler.KotlinCoreEnvironment;
import org.jetbrains.kotlin.com.intellij.openapi.util.Disposer;
import org.jetbrains.kotlin.com.intellij.openapi.util.io.FileUtil;
import org.jetbrains.kotlin.config.CompilerConfiguration;
import org.jetbrains.kotlin.config.Services;
import org.jetbrains.kotlin.psi.KtFile;
import org.jetbrains.kotlin.psi.KtPsiFactory;
import org.jetbrains.kotlin.utils.PathUtil;

/** Kotlin's own parser and checks. It loads no plugin, runs no script and writes no class. Thread-safe. */
public final class KotlinFrontEnd {
    private static final Pattern CODED = Pattern.compile("(?s)\\[(\\w+)] (.*)");

    /** Its error stops the compiler before it generates code, and shows that the checks ran to their end. */
    private static final String LAST_FILE = "package mergescope.end\nprivate fun end(): Int = \"\"\n";

    /** While its project is open, the compiler keeps its index of the JDK and the jars from one run to the next. */
    private static final KtPsiFactory PARSER = new KtPsiFactory(
            KotlinCoreEnvironment.createForProduction(
                            Disposer.newDisposable(),
                            CompilerConfigurationCreationKt.create(CompilerConfiguration.Companion),
                            EnvironmentConfigFiles.JVM_CONFIG_FILES)
                    .getProject(),
            false);

    private KotlinFrontEnd() {}

    static KtFile parse(String text) {
        return PARSER.createFile(text);
    }

    /**
     * The errors of the Kotlin files. After an error of syntax there may be no others.
     *
     * @param texts by path. All but the {@code .kt} files hold Java
     */
    public static List<KotlinError> errorsIn(Map<String, String> texts, List<Path> libraries) {
        Map<String, String> paths = new HashMap<>();
        try {
            Path folder = Files.createTempDirectory("mergescope-kotlin-").toRealPath();
            // An interrupt must not leave copies of the user's code.
            Thread atExit = new Thread(() -> delete(folder));
            Runtime.getRuntime().addShutdownHook(atExit);
            try {
                for (Map.Entry<String, String> file : Stream.concat(
                                texts.entrySet().stream(), Stream.of(Map.entry(".kt", LAST_FILE)))
                        .toList()) {
                    // Of a class that is declared twice, the first counts, so the order must not depend on the others.
                    Path copy = folder.resolve(String.format(
                            Locale.ROOT, "F%07d%s", paths.size(), file.getKey().endsWith(".kt") ? ".kt" : ".java"));
                    paths.put(copy.toString(), file.getKey());
                    Files.writeString(copy, file.getValue());
                }
                return compile(paths, libraries, folder);
            } finally {
                delete(folder);
                Runtime.getRuntime().removeShutdownHook(atExit);
            }
        } catch (IOException e) {
            throw new MergescopeException(
                    "Cannot write the files for Kotlin's compiler (" + e + "). See that TMPDIR can be written to.", e);
        }
    }

    private static void delete(Path folder) {
        FileUtil.delete(folder.toFile());
    }

    private static List<KotlinError> compile(Map<String, String> paths, List<Path> libraries, Path folder) {
        K2JVMCompiler compiler = new K2JVMCompiler();
        compiler.setReadingSettingsFromEnvironmentAllowed(false);
        MessageCollectorImpl messages = new MessageCollectorImpl();
        compiler.exec(messages, Services.EMPTY, arguments(paths, libraries, folder));
        List<KotlinError> errors = new ArrayList<>();
        for (MessageCollectorImpl.Message message : messages.getErrors()) {
            Matcher coded = CODED.matcher(message.getMessage());
            var place = message.getLocation();
            String path = place == null ? null : paths.get(place.getPath());
            if (place == null || path == null || !coded.matches()) {
                throw stopped(message.getMessage().lines().findFirst().orElse(""));
            }
            errors.add(new KotlinError(
                    path,
                    place.getLine(),
                    coded.group(1),
                    coded.group(2).replaceAll("\\s+", " ").strip()));
        }
        if (!errors.removeIf(error -> error.path().equals(".kt"))
                && errors.stream().noneMatch(KotlinError::isOfSyntax)) {
            throw stopped("its checks did not come to their end");
        }
        return errors;
    }

    private static MergescopeException stopped(String why) {
        return new MergescopeException(
                "Kotlin's compiler stopped (" + why + "); leave its files out with --exclude, and report that");
    }

    private static K2JVMCompilerArguments arguments(Map<String, String> paths, List<Path> libraries, Path folder) {
        K2JVMCompilerArguments arguments = new K2JVMCompilerArguments();
        arguments.setFreeArgs(paths.keySet().stream().sorted().toList());
        arguments.setDestination(folder.toString());
        arguments.setClasspath(Stream.concat(
                        Stream.of(PathUtil.getResourcePathForClass(kotlin.Unit.class)
                                .toPath()),
                        libraries.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator)));
        arguments.setNoStdlib(true);
        arguments.setNoReflect(true);
        arguments.setJvmTarget("17");
        arguments.setMultiPlatform(true);
        arguments.setAllowKotlinPackage(true);
        arguments.setSkipMetadataVersionCheck(true);
        arguments.setSkipPrereleaseCheck(true);
        arguments.setSuppressWarnings(true);
        arguments.setDisableDefaultScriptingPlugin(true);
        arguments.setRenderInternalDiagnosticNames(true);
        return arguments;
    }
}
