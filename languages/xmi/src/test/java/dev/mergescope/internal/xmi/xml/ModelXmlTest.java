package dev.mergescope.internal.xmi.xml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelXmlTest {
    private static final String OPEN = "<m:Model xmi:version='2.0'>";
    private static final String CLOSE = "</m:Model>";

    private final ModelXml xml = new ModelXml(Set.of());

    @ParameterizedTest
    @CsvSource({
        "UTF-8, UTF-8, true, Größe", "UTF-16LE, UTF-16, true, Größe", "UTF-16BE, UTF-16, true, Größe",
        "UTF-16LE, UTF-16LE, false, Größe", "UTF-16BE, UTF-16BE, false, Größe", "UTF-16LE, UTF-8, true, Größe",
        "ISO-8859-1, ISO-8859-1, false, Größe", "windows-1252, Cp1252, false, 5 €", "Shift_JIS, Shift_JIS, false, 注文",
        "US-ASCII, ASCII, false, size", "UTF-8, ASCII, true, size"
    })
    void readsEncodingsAsToolsAndEditorsSaveThem(String actual, String declared, boolean mark, String name) {
        String text = (mark ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + declared + "'?>\r\n" + OPEN
                + "\r\n<part\r\n name='" + name + "'/>" + CLOSE;

        XmlElement part = ((Content.Model) xml.read(text.getBytes(Charset.forName(actual))))
                .root()
                .children()
                .get(0);

        assertThat(part.attribute("name")).isEqualTo(name);
        assertThat(part.line()).isEqualTo(3);
    }

    @Test
    void entitiesAreNeverExpanded(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("private.txt"), "private");

        assertThat(reason("<!DOCTYPE m [<!ENTITY e SYSTEM '" + file.toUri() + "'>]>" + OPEN + "&e;" + CLOSE))
                .isEqualTo("uses an entity at line 1, and entities are never expanded");
        assertThat(reason("<!DOCTYPE m [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>" + OPEN + "<x y='&b;'/>" + CLOSE))
                .startsWith("uses an entity");
    }

    @Test
    void anExternalDocumentTypeIsNotOpened(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("broken.dtd"), "<!no valid declaration");

        assertThat(read("<!DOCTYPE m SYSTEM '" + file.toUri() + "'>" + OPEN + CLOSE))
                .isInstanceOf(Content.Model.class);
    }

    @Test
    void whatIsBeyondALimitIsRefused() {
        String attributes = IntStream.rangeClosed(0, 2 * Limits.ATTRIBUTES_PER_ELEMENT)
                .mapToObj(number -> " a" + number + "=''")
                .collect(Collectors.joining());
        String huge = "x".repeat(Limits.VALUE_CHARACTERS + (1 << 20));

        for (String body : new String[] {
            "<a>".repeat(Limits.DEPTH),
            "<a/>".repeat(Limits.ELEMENTS),
            "<a" + attributes + "/>",
            "<a b='" + huge + huge + "'/>",
            "<a>" + huge + "</a>",
            "<" + huge.repeat(3) + "/>"
        }) {
            assertThat(reason(OPEN + body + CLOSE)).startsWith("is beyond a limit");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<m:Model", OPEN + "<part", OPEN + "<part name"})
    void aTagThatNeverEndsIsRefused(String start) {
        InputStream letters = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                Arrays.fill(buffer, offset, offset + length, (byte) 'x');
                return length;
            }
        };
        byte[] head = start.getBytes(StandardCharsets.UTF_8);

        Content content = xml.read(() -> new SequenceInputStream(new ByteArrayInputStream(head), letters), head.length);

        assertThat(((Content.Broken) content).reason()).startsWith("is beyond a limit");
    }

    @Test
    void readsTheArchivesThatArchiSavesUpToTheLimit() throws IOException {
        assertThat(xml.read(archive(0))).isInstanceOf(Content.Model.class);
        assertThat(((Content.Broken) xml.read(archive((Limits.FILE_BYTES >> 20) + 1))).reason())
                .isEqualTo("is larger than the limit of 256 MiB");
    }

    @Test
    void saysWhatIsWrong() {
        assertThat(reason(OPEN + "\n<<<<<<< HEAD\n<a/>\n=======\n>>>>>>> other\n" + CLOSE))
                .isEqualTo("holds conflict markers");
        assertThat(reason("version https://git-lfs.github.com/spec/v1\noid sha256:0"))
                .isEqualTo("is a Git LFS pointer");
        assertThat(reason(OPEN + "\n\n<a>" + CLOSE)).startsWith("is malformed at line 3");
        assertThat(reason("<?xml version='1.0' encoding='unheard-of'?>" + OPEN + CLOSE))
                .contains("unheard-of");
        assertThat(reason(" \n")).isEqualTo("is empty");
    }

    private static byte[] archive(int mebibytesOfSpace) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] space = " ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8);
        try (ZipOutputStream archive = new ZipOutputStream(bytes)) {
            archive.setLevel(1);
            archive.putNextEntry(new ZipEntry("model.xml"));
            archive.write((OPEN + CLOSE).getBytes(StandardCharsets.UTF_8));
            for (int written = 0; written < mebibytesOfSpace; written++) {
                archive.write(space);
            }
        }
        return bytes.toByteArray();
    }

    private Content read(String text) {
        return xml.read(text.getBytes(StandardCharsets.UTF_8));
    }

    private String reason(String text) {
        return ((Content.Broken) read(text)).reason();
    }
}
