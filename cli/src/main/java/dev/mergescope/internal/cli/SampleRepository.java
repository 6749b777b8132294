package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;

/** A bare repository whose two branches break each other, for {@link ArchiveTraining}. Making it needs no git. */
record SampleRepository(Path folder) {
    private static final String CART = """
            import java.util.*;
            public class Cart extends Base implements Priced {
                private final List<Integer> prices = new ArrayList<>();
                @Override public int %s() { return prices.stream().mapToInt(price -> price + fee).sum(); }
            }
            abstract class Base { int fee; void setFee(int cents) { fee = cents; } }
            interface Priced { int %1$s(); }
            """;
    private static final String PAY = "class Pay { String due() { return \"Due: \" + new Cart().total(); } }\n";
    private static final String MODEL = """
            <ecore:EPackage xmlns:ecore="http://www.eclipse.org/emf/2002/Ecore" name="shop" nsURI="urn:shop"
                xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
              <eClassifiers xsi:type="ecore:EClass" name="%s"/>
            </ecore:EPackage>
            """;

    static Path create(Path folder) throws IOException {
        SampleRepository sample = new SampleRepository(folder);
        Files.createDirectories(folder.resolve("refs/heads"));
        Files.writeString(folder.resolve("HEAD"), "ref: refs/heads/main\n");
        Files.writeString(folder.resolve("config"), "[core]\nbare = true\n");
        Map<String, String> files = Map.of("Cart.java", CART.formatted("total"), "shop.ecore", MODEL.formatted("Cart"));
        String parent = "parent " + sample.commit("main", "", files, Map.of()) + "\n";
        sample.commit("pay", parent, files, Map.of("Pay.java", PAY));
        sample.commit(
                "rename",
                parent,
                files,
                Map.of("Cart.java", CART.formatted("sum"), "shop.ecore", MODEL.formatted("Bag")));
        return folder;
    }

    private String commit(String branch, String parents, Map<String, String> before, Map<String, String> changed)
            throws IOException {
        Map<String, String> files = new TreeMap<>(before);
        files.putAll(changed);
        ByteArrayOutputStream tree = new ByteArrayOutputStream();
        for (Map.Entry<String, String> file : files.entrySet()) {
            tree.write(("100644 " + file.getKey() + "\0").getBytes(UTF_8));
            tree.write(HexFormat.of().parseHex(write("blob", file.getValue().getBytes(UTF_8))));
        }
        String person = " Sample <sample@example.org> " + System.currentTimeMillis() / 1000 + " +0000\n";
        String text = "tree " + write("tree", tree.toByteArray()) + "\n" + parents + "author" + person + "committer"
                + person + "\n" + branch + "\n";
        String id = write("commit", text.getBytes(UTF_8));
        Files.writeString(folder.resolve("refs/heads/" + branch), id + "\n");
        return id;
    }

    private String write(String type, byte[] content) throws IOException {
        byte[] header = (type + " " + content.length + "\0").getBytes(UTF_8);
        String id;
        try {
            MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
            sha1.update(header);
            id = HexFormat.of().formatHex(sha1.digest(content));
        } catch (NoSuchAlgorithmException everyJvmHasIt) {
            throw new IllegalStateException(everyJvmHasIt);
        }
        Path objects = Files.createDirectories(folder.resolve("objects/" + id.substring(0, 2)));
        try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(objects.resolve(id.substring(2))))) {
            out.write(header);
            out.write(content);
        }
        return id;
    }
}
