package dev.mergescope.internal.stubs;

import java.util.Arrays;

/** The Java text of a stub, in which each declaration is on the line of its original where their order allows that. */
public final class StubUnit {
    private final String packageName;
    private final StubType root = new StubType("", 0);
    private final StringBuilder text = new StringBuilder();
    private int line = 1;

    public StubUnit(String packageName) {
        this.packageName = packageName;
    }

    /** Its nested types are the top-level ones. */
    public StubType root() {
        return root;
    }

    public void addPackageMember(String name, int at) {
        root.nested(name + StubType.PACKAGE_MEMBER, at);
    }

    /** Java cannot name a package with a keyword in it, nor anything in that. */
    public String text() {
        if (packageName.isEmpty() || Arrays.stream(packageName.split("\\.")).allMatch(StubType::isJavaName)) {
            text.append(packageName.isEmpty() ? "" : "package " + packageName + ";");
            root.writeMembers(this);
        }
        return text.toString();
    }

    void write(int at, String java) {
        for (; line < at; line++) {
            text.append('\n');
        }
        text.append(java);
    }
}
