package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.Programs;
import graphql.GraphQLException;
import graphql.ParseAndValidate;
import graphql.language.Document;
import graphql.language.SDLDefinition;
import graphql.parser.Parser;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.UnExecutableSchemaGenerator;
import graphql.validation.ValidationError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import liquibase.Contexts;
import liquibase.LabelExpression;
import liquibase.Liquibase;
import liquibase.database.Database;
import liquibase.database.DatabaseFactory;
import liquibase.exception.LiquibaseException;
import liquibase.resource.DirectoryResourceAccessor;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Runs the tools whose verdicts the rules foretell. Each method gives the tool's complaint, or nothing. */
final class RealTools {
    private RealTools() {}

    static Optional<String> flyway(Path folder, String locations) {
        try {
            Flyway.configure()
                    .loggers("slf4j")
                    .dataSource("jdbc:h2:mem:", "", "")
                    .locations(Stream.of(locations.split(","))
                            .map(location -> "filesystem:" + folder.resolve(location))
                            .toArray(String[]::new))
                    .load()
                    .info();
            return Optional.empty();
        } catch (FlywayException e) {
            return Optional.of(e.getMessage());
        }
    }

    /** Flyway runs the scripts on an empty H2. */
    static Optional<String> migrate(Path location) {
        try {
            Flyway.configure()
                    .loggers("slf4j")
                    .dataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=10", "", "")
                    .locations("filesystem:" + location)
                    .load()
                    .migrate();
            return Optional.empty();
        } catch (FlywayException e) {
            return Optional.of(e.getMessage());
        }
    }

    /** On all files below the root, as one schema and its operations. */
    static Optional<String> graphQl(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            Document.Builder schema = Document.newDocument();
            Document.Builder operations = Document.newDocument();
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Parser.parse(Files.readString(file))
                        .getDefinitions()
                        .forEach(part -> (part instanceof SDLDefinition ? schema : operations).definition(part));
            }
            return ParseAndValidate.validate(
                            UnExecutableSchemaGenerator.makeUnExecutableSchema(
                                    new SchemaParser().buildRegistry(schema.build())),
                            operations.build())
                    .stream()
                    .map(ValidationError::getMessage)
                    .findFirst();
        } catch (GraphQLException e) {
            return Optional.of(e.getMessage());
        }
    }

    /** On H2, in the context dev. */
    static Optional<String> liquibase(Path folder, String changelog) throws IOException {
        java.util.logging.Logger.getLogger("liquibase").setLevel(java.util.logging.Level.OFF);
        DirectoryResourceAccessor files = new DirectoryResourceAccessor(folder);
        try (Database database = DatabaseFactory.getInstance()
                .openDatabase("jdbc:h2:mem:" + folder.getFileName(), "", "", null, files)) {
            new Liquibase(changelog, files, database)
                    .getDatabaseChangeLog()
                    .validate(database, new Contexts("dev"), new LabelExpression());
            return Optional.empty();
        } catch (LiquibaseException e) {
            return Optional.of(e.getMessage());
        }
    }

    /** On all files below the root. */
    static Optional<String> protoc(Path root, String output) throws IOException, InterruptedException {
        assertThat(System.getProperty("protoc"))
                .as("protoc, which is only fetched on Linux for x86-64")
                .isNotNull();
        Path program = Path.of("target")
                .resolve(Path.of(System.getProperty("protoc")).getFileName())
                .toAbsolutePath();
        if (!Files.exists(program)) {
            Files.copy(Path.of(System.getProperty("protoc")), program).toFile().setExecutable(true);
        }
        List<String> command = new ArrayList<>(List.of(program.toString(), "-I.", output));
        try (Stream<Path> files = Files.walk(root)) {
            files.filter(file -> file.toString().endsWith(".proto"))
                    .forEach(file -> command.add(root.relativize(file).toString()));
        }
        return Programs.complaint(root, command, Map.of());
    }

    static Optional<String> verdict(Path root, String tool) throws IOException, InterruptedException {
        return Programs.complaint(
                root,
                List.of(Path.of("src/test/scripts/verdict").toAbsolutePath().toString(), tool),
                Map.of());
    }
}
