package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.notation;
import static dev.mergescope.internal.xmi.SampleFiles.uml;

import java.util.List;
import java.util.Map;

/** Merges of models that have no metamodel. */
final class UmlScenarios {
    private static final String CORE = "xmi:id='core' name='Core'>";
    private static final String EXTRA = "xmi:id='extra' name='Extra'>";
    private static final String EMPTY = "<packagedElement xmi:type='uml:Package' xmi:id='empty' name='Empty'/>\n";
    private static final String CART = "<packagedElement xmi:type='uml:Class' xmi:id='cart' name='Cart'/>\n";
    private static final String SHAPE = "<children xmi:type='notation:Shape' xmi:id='shape'>"
            + "<layoutConstraint xmi:type='notation:Bounds' xmi:id='bounds' x='1'/></children>\n";
    private static final String LINK =
            "<ownedAttribute xmi:id='basket' name='basket'><type href='shop.uml#cart'/></ownedAttribute>";
    private static final String USER = "xmi:id='user' name='User'>";
    private static final String SHOP = uml(
            "shop",
            "<packagedElement xmi:type='uml:Package' " + CORE + "\n" + CART
                    + "</packagedElement>\n<packagedElement xmi:type='uml:Package' " + EXTRA + "\n</packagedElement>\n"
                    + EMPTY);
    private static final Map<String, String> BASE = Map.of(
            "shop.uml", SHOP,
            "shop.notation", notation(SHAPE),
            "people.uml",
                    uml(
                            "people",
                            "<packagedElement xmi:type='uml:Class' " + USER + "\n"
                                    + "<ownedAttribute xmi:id='boss' name='boss' type='user'/>\n</packagedElement>\n"));

    private UmlScenarios() {}

    static List<ModelScenario> conflicts() {
        return List.of(
                fork("lost")
                        .replace(CART, "")
                        .andRight()
                        .after(USER, LINK)
                        .gives(
                                "error right links Property \"basket\" (people.uml:3) to Class \"Cart\" (shop.uml:3), which left deletes (commit ...)"),
                fork("lost-to-a-diagram")
                        .replace(CART, "")
                        .andRight()
                        .replace("'shape'>", "'shape'><element href='shop.uml#cart'/>")
                        .gives(
                                "error right links Shape \"Cart\" in Diagram \"Overview\" (shop.notation:2) to Class \"Cart\" ..."),
                fork("changed-and-deleted")
                        .replace(CART, "")
                        .andRight()
                        .replace("'Cart'", "'Basket'")
                        .gives(
                                "error right sets name to \"Basket\" on Class \"Basket\" (shop.uml:3), which left deletes ..."),
                fork("filled-and-deleted")
                        .replace(EMPTY, "")
                        .andRight()
                        .replace(
                                "name='Empty'/>",
                                "name='Empty'><packagedElement xmi:type='uml:Class' xmi:id='new' name='New'/></packagedElement>")
                        .gives(
                                "error right adds Class \"New\" (shop.uml:7) to Package \"Empty\" (shop.uml:7), which left deletes ..."),
                fork("moved-and-deleted")
                        .replace(CART, "")
                        .andRight()
                        .replace(CART, "")
                        .after(EXTRA, CART)
                        .gives("warning right makes Package \"Extra\" the container of Class \"Cart\" ..."),
                fork("retyped")
                        .replace("uml:Class' xmi:id='cart", "uml:Interface' xmi:id='cart")
                        .andRight()
                        .after(USER, LINK),
                fork("layout-deleted")
                        .replace(SHAPE, "")
                        .andRight()
                        .replace("x='1'", "x='2'")
                        .gives("note right sets x to \"2\" on Bounds in ..."),
                fork("moved-to-another-file")
                        .replace(CART, "")
                        .write("more/parts.uml", uml("parts", CART))
                        .andRight()
                        .after(USER, LINK)
                        .replace("'Cart'", "'Basket'"),
                fork("copied")
                        .copy("shop.uml", "backup/shop.uml")
                        .andRight()
                        .after(USER, LINK)
                        .replace("'Cart'", "'Basket'"),
                fork("unreadable")
                        .write("shop.uml", "<<<<<<< HEAD\n" + SHOP)
                        .andRight()
                        .after(USER, LINK));
    }

    /** One side keeps the element under another id, so that to the graph both sides delete it. */
    static List<ModelScenario> hiddenByCopies() {
        String cartLost =
                "error the type of Property \"basket\" (people.uml:3) is ... shop.uml; left adds that link, and right deletes Class \"Cart\" (shop.uml:3)";
        return List.of(
                fork("copied-linked-and-lost")
                        .copy("shop.uml", "backup/shop.uml")
                        .after(USER, LINK)
                        .andRight()
                        .replace(CART, "")
                        .gives(cartLost),
                fork("element-copied-linked-and-lost")
                        .write("parts.uml", uml("parts", CART))
                        .after(USER, LINK)
                        .andRight()
                        .replace(CART, "")
                        .gives(cartLost),
                fork("copied-and-lost")
                        .copy("shop.uml", "backup/shop.uml")
                        .andRight()
                        .replace(CART, ""),
                fork("copy-linked-and-original-lost")
                        .copy("shop.uml", "backup.uml")
                        .after(USER, LINK.replace("shop.uml", "backup.uml"))
                        .andRight()
                        .replace(CART, ""),
                fork("copied-changed-and-lost")
                        .replace("'Cart'", "'Basket'")
                        .write("backup/shop.uml", SHOP)
                        .andRight()
                        .replace(CART, "")
                        .gives(
                                "error left sets name to \"Basket\" on Class \"Basket\" (shop.uml:3), which right deletes ..."),
                fork("copy-changed-and-original-lost")
                        .write("backup/shop.uml", SHOP.replace("'Cart'", "'Basket'"))
                        .andRight()
                        .replace(CART, ""),
                fork("copied-and-clashing")
                        .replace("'Cart'", "'Basket'")
                        .write("backup/shop.uml", SHOP)
                        .andRight()
                        .replace("'Cart'", "'Trolley'")
                        .gives(
                                "error left sets name of Class \"Cart\" to \"Basket\" (shop.uml:3), right to \"Trolley\" (shop.uml:3)"),
                fork("copied-and-agreeing")
                        .replace("'Cart'", "'Basket'")
                        .write("backup/shop.uml", SHOP)
                        .andRight()
                        .replace("'Cart'", "'Basket'"),
                new ModelScenario(
                                "last-copy-dropped-linked-and-lost",
                                Map.of("shop.uml", SHOP, "backup/shop.uml", SHOP, "people.uml", BASE.get("people.uml")))
                        .delete("backup/shop.uml")
                        .after(USER, LINK)
                        .andRight()
                        .write("shop.uml", SHOP.replace(CART, ""))
                        .write("backup/shop.uml", SHOP.replace(CART, ""))
                        .gives(cartLost));
    }

    static List<ModelScenario> hiddenByNewTypes() {
        return List.of(
                fork("retyped-and-lost")
                        .replace("uml:Class' xmi:id='cart", "uml:Interface' xmi:id='cart")
                        .andRight()
                        .replace(CART, "")
                        .gives(
                                "error left sets the type to Interface on Class \"Cart\" (shop.uml:3), which right deletes ..."),
                fork("retyped-differently")
                        .replace("uml:Class' xmi:id='cart", "uml:Interface' xmi:id='cart")
                        .andRight()
                        .replace("uml:Class' xmi:id='cart", "uml:Signal' xmi:id='cart")
                        .gives(
                                "warning left sets the type to Interface on Class \"Cart\" (shop.uml:3), which right turns into Signal \"Cart\" (shop.uml:3)"),
                fork("retyped-alike")
                        .replace("uml:Class' xmi:id='cart", "uml:Interface' xmi:id='cart")
                        .after(USER, LINK)
                        .andRight()
                        .replace("uml:Class' xmi:id='cart", "uml:Interface' xmi:id='cart"));
    }

    static List<ModelScenario> violations() {
        return List.of(
                fork("clash")
                        .replace("'Cart'", "'Basket'")
                        .andRight()
                        .replace("'Cart'", "'Trolley'")
                        .gives(
                                "error left sets name of Class \"Cart\" to \"Basket\" (shop.uml:3), right to \"Trolley\" (shop.uml:3)"),
                fork("long-clash")
                        .replace("'Cart'", "'" + "a".repeat(80) + "b'")
                        .andRight()
                        .replace("'Cart'", "'" + "a".repeat(80) + "c'")
                        .gives(
                                "error left sets name of ... to \"…aaa...b\" (shop.uml:3), right to \"…aaa...c\" (shop.uml:3)"),
                fork("layout-clash")
                        .replace("x='1'", "x='2'")
                        .andRight()
                        .replace("x='1'", "x='3'")
                        .gives("note left sets x of Bounds ..."),
                fork("redirected")
                        .replace("type='user'", "type='people'")
                        .andRight()
                        .replace("type='user'", "type='boss'")
                        .gives("error left sets type of Property \"boss\" to \"people\" ..."),
                fork("copied-by-both-and-edited-by-one")
                        .copy("shop.uml", "v1/shop.uml")
                        .andRight()
                        .replace("'Cart'", "'Basket'")
                        .write("v2/shop.uml", SHOP),
                fork("moved-out-of-a-retyped-container")
                        .replace("uml:Package' " + CORE, "uml:Component' " + CORE)
                        .andRight()
                        .replace(CART, "")
                        .after(EXTRA, CART),
                fork("both-extend-a-list")
                        .replace("name='boss'", "name='boss' subsettedProperty='people'")
                        .andRight()
                        .replace("name='boss'", "name='boss' subsettedProperty='user'"),
                fork("two-containers")
                        .replace(CART, "")
                        .after(EXTRA, CART)
                        .andRight()
                        .replace(CART, "")
                        .replace(EMPTY, EMPTY + CART)
                        .gives(
                                "error Class \"Cart\" (shop.uml:5) is in both ...; left puts it in Package \"Extra\", and right puts it in Model \"shop\""),
                new ModelScenario("cycle", Map.of("a.uml", nested("<p xmi:id='p' name='P'/><p xmi:id='q' name='Q'/>")))
                        .write("a.uml", nested("<p xmi:id='p' name='P'><p xmi:id='q' name='Q'/></p>"))
                        .andRight()
                        .write("a.uml", nested("<p xmi:id='q' name='Q'><p xmi:id='p' name='P'/></p>"))
                        .gives("error P \"P\" (a.uml:2) contains itself")
                        .gives("error P \"Q\" (a.uml:2) contains itself"));
    }

    static List<ModelScenario> identifiers() {
        String namesake = "<packagedElement xmi:type='uml:Class' xmi:id='twin' name='Twin'/>";
        return List.of(
                fork("same-id")
                        .after(CORE, namesake)
                        .andRight()
                        .after(EXTRA, namesake)
                        .gives(
                                "error Class \"Twin\" (shop.uml:6) has the same id as Class \"Twin\" (shop.uml:3); right adds it, and left adds Class \"Twin\" (shop.uml:3)"),
                fork("same-id-other-type")
                        .after(CORE, namesake)
                        .andRight()
                        .after(EXTRA, namesake.replace("Class", "Actor"))
                        .gives(
                                "error Actor \"Twin\" ... has the same id as Class \"Twin\" ...; right adds it, and left adds ..."),
                fork("same-change")
                        .after(CORE, namesake)
                        .andRight()
                        .after(CORE, namesake)
                        .replace("'Empty'", "'Void'"),
                fork("same-number-elsewhere")
                        .write("x.uml", uml("1", ""))
                        .andRight()
                        .write("y.uml", uml("1", "").replace("name='1'", "name='y'")),
                fork("duplicate-in-a-version")
                        .after(EXTRA, CART)
                        .andRight()
                        .replace("'User'", "'Buyer'")
                        .gives("error Class \"Cart\" (shop.uml:6) has the same id as Class \"Cart\" (shop.uml:3)"),
                fork("dangling")
                        .replace("type='user'", "type='gone'")
                        .andRight()
                        .replace("'User'", "'Buyer'")
                        .gives("error the type of Property \"boss\" (people.uml:3) is missing from people.uml"),
                fork("stale")
                        .replace(CART, "")
                        .write("parts.uml", uml("parts", CART))
                        .after(USER, LINK)
                        .gives(
                                "error the type of Property \"basket\" (people.uml:3) is in parts.uml, but the link leads to shop.uml"),
                fork("to-another-kind-of-file")
                        .after(USER, LINK.replace("shop.uml", "web.xml"))
                        .write("web.xml", "<web-app/>"),
                fork("own-rule")
                        .replace("'Cart'", "'Forbidden'")
                        .gives("note xmi:cart(uml:Class) has a forbidden name"));
    }

    private static String nested(String body) {
        return uml("a", body);
    }

    private static ModelScenario fork(String name) {
        return new ModelScenario(name, BASE);
    }
}
