package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A YAML alias sees only the anchors of its own document. Some parsers see more, so only a merge's loss is a fault. */
public final class AnchorFormat implements NameFormat {
    private static final FileParser<FileNames> READER =
            new FileParser.Marked<>(Pattern.compile("[:-] \\*\\w"), AnchorFormat::parse);

    @Override
    public String label() {
        return "yaml";
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER).filter(any -> path.endsWith(".yml") || path.endsWith(".yaml"));
    }

    private static Optional<FileNames> parse(String path, String text) {
        List<DataNode> documents = DataSyntax.documentsOf(path, text);
        FileNames file = new FileNames();
        for (int index = 0; index < documents.size(); index++) {
            add(documents.get(index), path + " " + index + " ", file);
        }
        return Optional.of(file);
    }

    private static void add(DataNode node, String document, FileNames file) {
        if (!node.anchor().isEmpty()) {
            String name = node.anchor().substring(1);
            file.add(
                    node.anchor().startsWith("&") ? Role.PROVIDED : Role.NEEDED,
                    document + name,
                    "the anchor &" + name,
                    node.line());
        }
        node.children().forEach(child -> add(child, document, file));
    }
}
