import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.ApplicationContextFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Each argument is a folder, followed by the classes or packages to start with Spring Boot. Compiles the folder with all
 * annotation processors, loads its services and starts those. Leaves the file "verdict" in it: "fine", or else "breaks"
 * or "warns" and the complaint. One process judges all, as most of the time goes into loading these tools.
 */
final class Verdicts {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    private Verdicts() {}

    public static void main(String[] arguments) throws IOException {
        for (String argument : arguments) {
            List<String> words = List.of(argument.split(" "));
            Path folder = Path.of(words.get(0));
            Files.writeString(folder.resolve("verdict"), verdictOn(folder, words.subList(1, words.size())));
        }
    }

    private static String verdictOn(Path folder, List<String> applications) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        StringWriter said = new StringWriter();
        try (StandardJavaFileManager files = JAVAC.getStandardFileManager(null, null, null)) {
            var sources = files.getJavaFileObjectsFromPaths(filesBelow(folder, ".*\\.java"));
            List<String> options = List.of("-parameters", "-d", classes.toString());
            if (!JAVAC.getTask(said, files, null, options, null, sources).call()) {
                return "breaks " + said;
            }
        }
        URL[] roots = {classes.toUri().toURL(), folder.resolve("src/main/resources").toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(roots)) {
            for (Path list : filesBelow(folder, ".*/META-INF/services/.*")) {
                ServiceLoader.load(loader.loadClass(list.getFileName().toString()), loader)
                        .forEach(Object::hashCode);
            }
            for (String application : applications) {
                start(application, loader);
            }
            return "fine";
        } catch (Exception | ServiceConfigurationError e) {
            return "warns " + e;
        }
    }

    private static void start(String source, ClassLoader loader) throws Exception {
        Thread.currentThread().setContextClassLoader(loader);
        SpringApplication application =
                new SpringApplication(new DefaultResourceLoader(loader), DelegatingWebMvcConfiguration.class);
        if (source.contains(".")) {
            application.setSources(Set.of(source));
        } else {
            application.addInitializers(
                    context -> new ClassPathBeanDefinitionScanner((BeanDefinitionRegistry) context).scan(source));
        }
        application.setDefaultProperties(Map.of("logging.level.root", "off", "spring.main.banner-mode", "off"));
        application.setApplicationContextFactory(
                ApplicationContextFactory.of(() -> new GenericWebApplicationContext(new MockServletContext())));
        try (var context = application.run()) {
            // Routes that differ only in a variable's name start well, and fail on the first request.
            var routes = context.getBean(RequestMappingHandlerMapping.class);
            for (RequestMappingInfo route : routes.getHandlerMethods().keySet()) {
                for (String path : route.getPatternValues()) {
                    if (path.contains("{")) {
                        routes.getHandler(new MockHttpServletRequest("GET", path.replaceAll("\\{.*?}", "1")));
                    }
                }
            }
        }
    }

    private static List<Path> filesBelow(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().matches(pattern)).toList();
        }
    }
}
