package dev.mergescope.internal.java.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds the code of a file that rests on an absent class. There javac is silent about errors, or makes some up. */
final class UnknownCode extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private final Trees trees;
    private final CompilationUnitTree unit;
    private final KnownTypes known;

    /** The classes and their members, without those inside of code. */
    private final List<Span> members = new ArrayList<>();

    private final List<Span> annotations = new ArrayList<>();
    private final List<Span> partlyKnown = new ArrayList<>();

    /** An error takes the type of the name that it is about, too. */
    private final List<Span> untyped = new ArrayList<>();

    private final List<Call> calls = new ArrayList<>();

    private record Span(long start, long end) {
        boolean has(long position) {
            return start <= position && position < end;
        }

        boolean overlaps(Span other) {
            return start < other.end && other.start < end;
        }
    }

    private record Call(Span target, Span arguments) {}

    UnknownCode(Trees trees, CompilationUnitTree unit, KnownTypes known) {
        this.trees = trees;
        this.unit = unit;
        this.known = known;
        scan(new TreePath(unit), null);
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree == null || tree instanceof ImportTree || tree instanceof PackageTree) {
            return null;
        }
        if (tree instanceof AnnotationTree) {
            annotations.add(spanOf(tree));
            return null;
        }
        TreePath path = new TreePath(getCurrentPath(), tree);
        if (isMember(path)) {
            Stream.of(spanOf(tree)).filter(span -> span.end() > span.start()).forEach(members::add);
        }
        if (tree instanceof ExpressionTree || tree instanceof ClassTree) {
            note(tree, trees.getTypeMirror(path));
            if (mayBeUnknownConstant(path) || !known.hasOverloadsOf(calleeOf(tree))) {
                partlyKnown.add(spanOf(tree));
            }
        }
        if (tree instanceof ClassTree
                && trees.getElement(path) instanceof TypeElement type
                && !known.hasAbstractMethodsOf(type)) {
            long start = spanOf(tree).start();
            partlyKnown.add(new Span(start, start + 1));
        }
        return super.scan(tree, null);
    }

    private static boolean isMember(TreePath path) {
        TreePath parent = path.getParentPath();
        return parent.getLeaf() instanceof CompilationUnitTree
                || (parent.getLeaf() instanceof ClassTree type
                        && isMember(parent)
                        && type.getMembers().contains(path.getLeaf()));
    }

    /** Its value may be that of an absent class's constant, and would decide on conversions and reachability. */
    private boolean mayBeUnknownConstant(TreePath path) {
        return (path.getLeaf() instanceof IdentifierTree || path.getLeaf() instanceof MemberSelectTree)
                && trees.getElement(path) instanceof VariableElement field
                && field.getKind() == ElementKind.FIELD
                && field.getModifiers().containsAll(List.of(Modifier.STATIC, Modifier.FINAL))
                && (field.asType().getKind().isPrimitive()
                        || field.asType().toString().equals("java.lang.String"))
                && field.getConstantValue() == null;
    }

    private static String calleeOf(Tree tree) {
        if (tree instanceof NewClassTree creation) {
            return "new " + creation.getIdentifier().toString().replaceAll("<.*|.*?\\.", "");
        }
        Tree target = tree instanceof MethodInvocationTree call ? call.getMethodSelect() : null;
        return tree instanceof MemberReferenceTree reference
                ? reference.getName().toString()
                : target instanceof MemberSelectTree select
                        ? select.getIdentifier().toString()
                        : target instanceof IdentifierTree name ? name.getName().toString() : "";
    }

    private void note(Tree tree, @Nullable TypeMirror type) {
        if (type == null || type.getKind() == TypeKind.ERROR) {
            if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree || tree instanceof ClassTree) {
                untyped.add(spanOf(tree));
            }
        } else if (!known.has(type)) {
            partlyKnown.add(spanOf(tree));
        }
        if (tree instanceof MethodInvocationTree call) {
            Span target = spanOf(call.getMethodSelect());
            calls.add(new Call(target, new Span(target.end(), spanOf(call).end())));
        } else if (tree instanceof NewClassTree creation) {
            Span whole = spanOf(creation);
            calls.add(new Call(new Span(whole.start(), whole.start() + 1), whole));
        }
    }

    private Span spanOf(Tree tree) {
        return new Span(
                trees.getSourcePositions().getStartPosition(unit, tree),
                trees.getSourcePositions().getEndPosition(unit, tree));
    }

    /** Whether all is known in the member around an error, apart from what that error hides. */
    boolean isInView(long position) {
        return annotations.stream().noneMatch(annotation -> annotation.has(position))
                && members.stream()
                        .filter(member -> member.has(position))
                        .max(Comparator.comparingLong(Span::start))
                        .filter(member -> isKnown(member, position))
                        .isPresent();
    }

    /** With an argument of an absent type, javac may have chosen another overload than a build would. */
    boolean hasKnownTarget(long position) {
        return calls.stream()
                .filter(call -> call.target().has(position))
                .min(Comparator.comparingLong(call -> call.target().end()))
                .map(Call::arguments)
                .stream()
                .allMatch(arguments -> untyped.stream().noneMatch(arguments::overlaps)
                        && partlyKnown.stream().noneMatch(part -> arguments.has(part.start())));
    }

    private boolean isKnown(Span member, long error) {
        return partlyKnown.stream().noneMatch(member::overlaps)
                && untyped.stream().noneMatch(name -> member.overlaps(name) && !name.has(error));
    }

    /** A line that two members share is in view only if both are. */
    BitSet linesInView() {
        BitSet inView = new BitSet();
        BitSet hidden = new BitSet();
        for (Span member : members) {
            BitSet own = linesOf(member);
            members.stream()
                    .filter(inner -> member.start() < inner.start() && inner.end() < member.end())
                    .forEach(inner -> own.andNot(linesOf(inner)));
            own.set(Math.max(0, linesOf(member).nextSetBit(0)));
            (isKnown(member, -1) ? inView : hidden).or(own);
        }
        annotations.forEach(annotation -> hidden.or(linesOf(annotation)));
        inView.andNot(hidden);
        return inView;
    }

    /** None for what javac has added, such as a default constructor. */
    private BitSet linesOf(Span span) {
        BitSet lines = new BitSet();
        if (span.start() >= 0 && span.end() > span.start()) {
            lines.set(
                    (int) unit.getLineMap().getLineNumber(span.start()),
                    (int) unit.getLineMap().getLineNumber(span.end() - 1) + 1);
        }
        return lines;
    }
}
