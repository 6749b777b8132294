package dev.mergescope.internal.builds.library;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelCache;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.building.ModelSource2;
import org.apache.maven.model.resolution.ModelResolver;
import org.codehaus.plexus.util.xml.XmlStreamReader;
import org.jspecify.annotations.Nullable;

/** Makes effective POMs with Maven's model builder. A parent or BOM that is not at hand is noted, and taken to be empty. */
public final class PomBuilder {
    private final LibraryFiles files;
    private final ModelBuilder builder = new DefaultModelBuilderFactory().newInstance();
    private final Map<List<String>, Object> parentsAndBoms = new ConcurrentHashMap<>();
    private final Properties system = new Properties();

    /** There is no model if the POM or a parent does not parse. */
    public record Effective(Optional<Model> model, Set<String> missing, List<ModelProblem> errors) {}

    public PomBuilder(LibraryFiles files) {
        this.files = files;
        // Profiles go by these. No other property, and nothing of the environment, can get into a POM.
        system.setProperty("java.version", System.getProperty("java.version"));
        Map.of("os.name", "linux", "os.arch", "amd64", "os.version", "1")
                .forEach((name, fixed) ->
                        system.setProperty(name, files.looksOnThisMachine() ? System.getProperty(name) : fixed));
    }

    /** {@code project} finds the POMs of the repository, which win over those of libraries. */
    public Effective ofModule(PomSource source, Properties user, Function<LibraryId, Optional<PomSource>> project) {
        return build(source, user, ModelBuildingRequest.VALIDATION_LEVEL_MAVEN_3_0, new Lookup(project));
    }

    Optional<Effective> ofLibrary(LibraryId id) {
        Lookup lookup = new Lookup(any -> Optional.empty());
        return library(id)
                .map(pom -> build(pom, new Properties(), ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL, lookup));
    }

    private Effective build(PomSource source, Properties user, int validation, Lookup lookup) {
        ModelBuildingRequest request = new DefaultModelBuildingRequest()
                .setModelSource(source)
                .setValidationLevel(validation)
                .setProcessPlugins(false)
                .setSystemProperties(system)
                .setUserProperties(user)
                .setModelResolver(lookup)
                .setModelCache(lookup);
        try {
            return new Effective(Optional.of(builder.build(request).getEffectiveModel()), lookup.missing, List.of());
        } catch (ModelBuildingException e) {
            List<ModelProblem> errors = e.getProblems().stream()
                    .filter(problem -> problem.getSeverity() != ModelProblem.Severity.WARNING)
                    .toList();
            boolean fatal = errors.stream().anyMatch(problem -> problem.getSeverity() == ModelProblem.Severity.FATAL);
            return new Effective(fatal ? Optional.empty() : Optional.ofNullable(e.getModel()), lookup.missing, errors);
        }
    }

    private Optional<PomSource> library(LibraryId id) {
        Optional<Path> file = files.find(id.pom());
        if (file.isEmpty()) {
            return Optional.empty();
        }
        try (Reader reader = new XmlStreamReader(file.get().toFile())) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return Optional.of(PomSource.alone(file.get().toString(), text.toString()));
        } catch (IOException e) {
            files.warnOfDamage(file.get());
            return Optional.empty();
        }
    }

    /** Serves one POM. The repositories that it names are ignored. */
    private final class Lookup implements ModelResolver, ModelCache {
        private final Function<LibraryId, Optional<PomSource>> project;
        private final Set<String> missing = new TreeSet<>();

        Lookup(Function<LibraryId, Optional<PomSource>> project) {
            this.project = project;
        }

        @Override
        public ModelSource2 resolveModel(String group, String artifact, String version) {
            LibraryId id = LibraryId.jar(group, artifact, version);
            return project.apply(id).or(() -> library(id)).orElseGet(() -> {
                missing.add(id.label());
                return PomSource.alone(
                        id.label(),
                        "<project><modelVersion>4.0.0</modelVersion><groupId>absent</groupId><artifactId>pom"
                                + missing.size()
                                + "</artifactId><version>0</version><packaging>pom</packaging></project>");
            });
        }

        @Override
        public ModelSource2 resolveModel(Parent parent) {
            return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
        }

        @Override
        public ModelSource2 resolveModel(Dependency bom) {
            return resolveModel(bom.getGroupId(), bom.getArtifactId(), bom.getVersion());
        }

        @Override
        public void addRepository(Repository repository) {}

        @Override
        public void addRepository(Repository repository, boolean replace) {}

        @Override
        public ModelResolver newCopy() {
            return this;
        }

        /** Only what is the same in every commit is kept: a library's POM with all that it needs. */
        @Override
        public void put(String group, String artifact, String version, String tag, Object data) {
            if (missing.isEmpty() && isLibrary(group, artifact, version)) {
                parentsAndBoms.put(List.of(group, artifact, version, tag), data);
            }
        }

        @Override
        public @Nullable Object get(String group, String artifact, String version, String tag) {
            Object data = parentsAndBoms.get(Arrays.asList(group, artifact, version, tag));
            return data != null && isLibrary(group, artifact, version) ? data : null;
        }

        private boolean isLibrary(String group, String artifact, String version) {
            LibraryId id = LibraryId.of(group, artifact, version);
            return id.isConcrete() && project.apply(id).isEmpty();
        }
    }
}
