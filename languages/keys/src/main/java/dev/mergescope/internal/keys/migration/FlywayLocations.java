package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts migrations into the sets that Flyway runs together. Locations are often set in code, so the configured ones are
 * only a start: folders for different vendors, and those that visibly count on their own, are kept apart.
 */
final class FlywayLocations {
    /** Joins a module's resources and classes, as its class path does. */
    private static final String CLASS_PATH = "<classpath>/";

    private static final String VENDOR = "{vendor}";
    private static final int SHARED_ON_PURPOSE = 3;
    private static final Pattern USUAL_LOCATION = Pattern.compile("(?:^|/)(?:migrations?|flyway)/");
    private static final Pattern VENDOR_NAME = Pattern.compile(
            "(?i)(?:.*[-_.])?(?:mysql|mariadb|postgres|postgresql|pgsql|pg|psql|oracle|sqlserver|mssql|h2|hsql|hsqldb|derby|db2|sqlite|cockroach|cockroachdb|clickhouse|snowflake|redshift|hana|firebird|informix|sybase|cassandra|spanner|tidb|yugabyte|yugabytedb)[\\d.]*(?:[-_].*)?");

    private record Member(String path, String folder, FlywayVersion version) {}

    private final List<Member> members = new ArrayList<>();
    private final Map<String, Set<String>> setsByPath = new HashMap<>();

    private FlywayLocations() {}

    /** By path, the names of the sets that have the migration. */
    static Map<String, Set<String>> setsOf(
            Map<String, FlywayVersion> migrations, Map<String, FlywaySettings> settings) {
        FlywayLocations locations = new FlywayLocations();
        migrations.forEach((path, version) -> locations.members.add(new Member(path, logicalFolder(path), version)));
        settings.forEach((file, given) -> given.locations()
                .forEach(list -> locations.add(
                        list.stream()
                                .map(location -> folderOf(location, moduleOf(file)))
                                .toList(),
                        locations.members)));
        locations.members.stream()
                .filter(member -> !locations.setsByPath.containsKey(member.path()))
                .collect(Collectors.groupingBy(member -> usualLocationOf(member.path())))
                .forEach((folder, rest) -> locations.add(List.of(folder), rest));
        return locations.setsByPath;
    }

    /** Whether only repeated versions keep the set apart from that of a folder beside it. */
    static boolean isGuessed(String set) {
        return set.contains("|");
    }

    static String moduleOf(String path) {
        return FilePaths.inModule(path).map(FilePaths.InModule::module).orElseGet(() -> FilePaths.folder(path));
    }

    /** Tests see the main migrations too, so theirs count as a subfolder. */
    private static String logicalFolder(String path) {
        return FilePaths.inModule(path)
                .map(layout -> layout.module()
                        + CLASS_PATH
                        + FilePaths.folder(layout.rest())
                        + (layout.sourceSet().equals("main") ? "" : "<" + layout.sourceSet() + ">/"))
                .orElseGet(() -> FilePaths.folder(path));
    }

    private static String folderOf(String location, String module) {
        if (location.startsWith("filesystem:")) {
            String folder =
                    FilePaths.resolve(module, location.replaceFirst("^filesystem:(\\$\\{?[\\w.]*[dD]ir}?)?", ""));
            return folder.isEmpty() ? "" : logicalFolder(folder + "/");
        }
        String name = location.replaceFirst("^classpath\\*?:", "");
        return module + CLASS_PATH + FilePaths.resolve("", name.contains("/") ? name : name.replace('.', '/')) + "/";
    }

    /** Up to the last folder with a usual name, since Flyway also scans those below a location. */
    static String usualLocationOf(String path) {
        String folder = logicalFolder(path);
        return USUAL_LOCATION
                .matcher(folder)
                .results()
                .reduce((outer, inner) -> inner)
                .map(found -> folder.substring(0, found.end()))
                .orElse(folder);
    }

    /** A location that falls into several parts gives a set for each. One that does not is in all of them. */
    private void add(List<String> folders, List<Member> among) {
        List<Map<String, List<Member>>> partsByFolder =
                folders.stream().map(folder -> partsOf(folder, among)).toList();
        Set<String> names = new TreeSet<>();
        partsByFolder.stream()
                .filter(parts -> parts.size() > 1 || !parts.containsKey(""))
                .forEach(parts -> names.addAll(parts.keySet()));
        for (String name : names.isEmpty() ? Set.of("") : names) {
            String set = String.join(",", folders) + name;
            for (Map<String, List<Member>> parts : partsByFolder) {
                parts.getOrDefault(parts.keySet().equals(Set.of("")) ? "" : name, List.of())
                        .forEach(member -> setsByPath
                                .computeIfAbsent(member.path(), path -> new TreeSet<>())
                                .add(set));
            }
        }
    }

    private static Map<String, List<Member>> partsOf(String location, List<Member> among) {
        int vendorAt = location.indexOf(VENDOR);
        String folder = vendorAt < 0 ? location : FilePaths.folder(location.substring(0, vendorAt));
        Pattern covered = Pattern.compile(Pattern.quote(location).replace(VENDOR, "\\E[^/]+\\Q"));
        Map<String, List<Member>> parts = new TreeMap<>();
        among.stream()
                .filter(member -> covered.matcher(member.folder()).lookingAt()
                        && (vendorAt < 0 || !vendorsIn(member, folder).isEmpty()))
                .collect(Collectors.groupingBy(member -> vendorsIn(member, folder)))
                .forEach((vendors, same) -> split(vendors, folder, same, parts));
        return parts;
    }

    private static String vendorsIn(Member member, String folder) {
        return Stream.of(member.folder().substring(folder.length()).split("/"))
                .filter(name -> VENDOR_NAME.matcher(name).matches())
                .collect(Collectors.joining("+"));
    }

    private static void split(String name, String folder, List<Member> some, Map<String, List<Member>> parts) {
        if (!countOnTheirOwn(some)) {
            parts.put(name, some);
            return;
        }
        some.stream()
                .collect(Collectors.groupingBy(member -> member.folder()
                        .substring(
                                folder.length(),
                                Math.max(folder.length(), member.folder().indexOf('/', folder.length()) + 1))))
                .forEach((below, same) -> split(name + "|" + below, folder + below, same, parts));
    }

    /** Whether two folders both start from the beginning, or share more versions than an accident would explain. */
    private static boolean countOnTheirOwn(List<Member> some) {
        Map<String, Set<String>> foldersByVersion = some.stream()
                .collect(Collectors.groupingBy(
                        member -> member.version().normal(), Collectors.mapping(Member::folder, Collectors.toSet())));
        foldersByVersion.values().removeIf(folders -> folders.size() < 2);
        String lowest = Collections.min(some, Comparator.comparing(Member::version))
                .version()
                .normal();
        return foldersByVersion.containsKey(lowest)
                || foldersByVersion.containsKey("1")
                || foldersByVersion.size() >= SHARED_ON_PURPOSE;
    }
}
