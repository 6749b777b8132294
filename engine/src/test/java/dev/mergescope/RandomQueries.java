package dev.mergescope;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Queries of many shapes for a {@code RandomHistory}. Each word in angle brackets is replaced at random. */
final class RandomQueries {
    private static final Pattern HOLE = Pattern.compile("<([a-z]+)(?: (\\w))?>");
    private static final Map<String, List<String>> CHOICES = Map.of(
            "label",
                    List.of(
                            "",
                            "",
                            ":Element",
                            ":Type",
                            ":Class|Method",
                            ":!Class",
                            ":`Odd ``Name`|MvVersion|Type",
                            ":%",
                            ":Type&!Interface",
                            " IS Element",
                            ":Element:Class"),
            "type", List.of("", ":extends", ":uses|cv", ":extends|uses"),
            "step", List.of("-[<type>]->", "<-[<type>]-", "-[<type>]-", "-->", "--", "-[:!uses]->"),
            "edge", List.of("-[r<type>]->", "<-[r<type>]-", "-[r<type>]-"),
            "length", List.of("*1..2", "*0..2", "*2", "*..3", "*2..3", "*0..1"),
            "steps", List.of("-[<type><length>]->", "<-[<type><length>]-", "-[<type><length>]-", "-[:extends*]->"),
            "times", List.of("{1,2}", "{2}", "{,2}"),
            "key", List.of("name", "size", "any", "final", "absent"),
            "test",
                    List.of(
                            "_.name = 'a'",
                            "_.size > 1",
                            "NOT _.final",
                            "_.any = 1",
                            "_.<key> IS NULL",
                            "_:Class",
                            "NOT (_)<step>()",
                            "_.name STARTS WITH 'A' OR _.size <> 2",
                            "_.name IN ['b', $name]",
                            "COUNT { (_)<step>() } > 1",
                            "EXISTS { MATCH (_)<step>(x) WHERE x.<key> = _.<key> }",
                            "NOT _.name = 'a' AND _.any IS NOT NULL",
                            "true"));
    private static final List<String> SHAPES = """
            MATCH (a<label>) WHERE <test a> RETURN a, a.<key>, labels(a), keys(a)
            MATCH (a<label>)<edge>(b<label>) RETURN *
            MATCH (a)<edge>(b) WHERE <test b> RETURN type(r), startNode(r), endNode(r).<key>, r:extends, r.name, elementId(r)
            MATCH (a)<step>(b)<step>(c), (a)<step>(d<label>) RETURN a.<key>, count(*), count(DISTINCT c)
            MATCH (a<label>) OPTIONAL MATCH (a)<edge>(b<label>) WHERE <test b> RETURN a, b.<key>, labels(b), type(r), b:Type, r:uses
            MATCH (a {name: $name})<step>(b WHERE <test b>) RETURN count(*) AS n
            MATCH (a)<steps>(b<label>) RETURN a, b
            MATCH (a<label>)<steps>(b)<step>(c) RETURN DISTINCT a, c
            MATCH p = (a)<steps>(b) WHERE all(n IN nodes(p) WHERE n.<key> IS NULL OR n:Element) RETURN p, length(p)
            MATCH p = (a)-[r<type><length>]->(b) RETURN r, [e IN relationships(p) | type(e)], size(r), last(nodes(p)).name
            MATCH (a)<edge><times>(b) RETURN a, size(r), b
            MATCH (a) ((x)<edge>(y) WHERE <test y>)<times> (b) RETURN x, r, [n IN y | n.<key>]
            MATCH (a), (b) WHERE a <> b MATCH p = shortestPath((a)-[<type>*]->(b)) RETURN a, b, length(p)
            MATCH (a), (b<label>) WHERE a <> b MATCH p = allShortestPaths((a)-[*..3]-(b)) RETURN p
            MATCH (a), (b) WHERE a <> b RETURN a, b, length(shortestPath((a)-[<type>*]-(b)))
            MATCH p = ALL SHORTEST (a<label>)-[<type>]->+(b) RETURN p
            MATCH (a)<step>(b) WITH b, count(*) AS n WHERE n > 1 AND (<test b>) RETURN b.name, sum(n)
            MATCH (a)<step>(b) RETURN b.name, count(*) ORDER BY count(*) DESC, b.name LIMIT 3
            MATCH (a) WITH a ORDER BY a.size DESC, elementId(a) SKIP 1 RETURN a.size ORDER BY a.size
            MATCH (a) RETURN DISTINCT a.name AS name ORDER BY size(a.name), name
            MATCH (a)<step>() WITH DISTINCT * RETURN *
            MATCH (a)<step>(b) WITH a, collect(b) AS all UNWIND all AS c WITH c, {of: a} AS m RETURN c.<key>, m.of.<key>, c:Type
            MATCH (a<label>) RETURN a.<key> AS x UNION MATCH ()<edge>() RETURN type(r) AS x
            MATCH (a:Class) RETURN a AS x UNION ALL MATCH (a)<step>(b) RETURN b.size AS x
            MATCH (a) CALL (a) { MATCH (a)<step>(b) WITH b WHERE <test a> RETURN count(b) AS n } RETURN a, n
            MATCH (a) CALL { WITH a MATCH (a)<step>(b) RETURN b UNION RETURN null AS b } RETURN a, b.<key>
            MATCH (a) OPTIONAL CALL (*) { MATCH (a)-[:uses]->(b) RETURN b } RETURN a.name, b
            MATCH (a) RETURN a, [(a)<step>(b) WHERE <test b> | b.<key>], [p = (a)<steps>() | length(p)], exists((a)<step>())
            MATCH (a) RETURN COLLECT { MATCH (a)<step>(b) RETURN b.<key> }, COUNT { (a)<steps>(b) WHERE <test b> }
            MATCH (a) OPTIONAL MATCH (a)-[:cv]->(b) RETURN a {.name, .size, b, n: 1}, b {.*, size: 0}, properties(a)
            MATCH (a) UNWIND ['name', 'size'] AS k RETURN a[k], {name: 1}[k], [1, 2][size(k) - 4]
            MATCH (a)<edge>(b) WITH r MATCH (c)-[r]->(d) RETURN c, d, properties(r)
            MATCH (a)<step>(a) RETURN reduce(sum = 0, a IN [a, a] | sum + coalesce(a.size, 0)), CASE a.name WHEN 'a' THEN a END
            MATCH (a) WHERE a.name = 'it\\'s gr\\u00f6ße' OR a.name = "a" /* b */ RETURN min(a.size), collect(a.any), date('2026-01-31').year
            MATCH (mv_0:Absent) OPTIONAL MATCH (mv_0)-[:absent]->(b) RETURN count(b)
            """.lines().toList();

    private RandomQueries() {}

    /** One of each shape. */
    static List<String> of(long seed) {
        Random random = new Random(seed);
        return SHAPES.stream().map(shape -> filled(shape, random)).toList();
    }

    private static String filled(String shape, Random random) {
        return HOLE.matcher(shape).replaceAll(hole -> {
            List<String> choices = CHOICES.get(hole.group(1));
            String choice = filled(choices.get(random.nextInt(choices.size())), random);
            return Matcher.quoteReplacement(hole.group(2) == null ? choice : choice.replace("_", hole.group(2)));
        });
    }
}
