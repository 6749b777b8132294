package dev.mergescope.internal.xmi.defects;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.common.util.WrappedException;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xml.type.InvalidDatatypeValueException;
import org.eclipse.emf.ecore.xml.type.XMLTypePackage;

/** Which texts EMF reads as values of a data type. */
final class DataTypes {
    /** Ecore's other types take any text, or would load a class. */
    private static final String CONVERTED_BY_ECORE =
            "E(Boolean|Byte|Short|Int|Integer|Long|Float|Double)(Object)?|EBig(Integer|Decimal)|EDate|EByteArray";

    private static final Map<String, EDataType> BY_JAVA_TYPE = EcorePackage.eINSTANCE.getEClassifiers().stream()
            .filter(known -> known.getName().matches(CONVERTED_BY_ECORE))
            .map(EDataType.class::cast)
            .collect(Collectors.toMap(EDataType::getInstanceClassName, known -> known));

    private DataTypes() {}

    /** Generated code may convert a metamodel's own data type in any way, as UML's reads an asterisk as a number. */
    static boolean mayHaveOwnConversion(EDataType type) {
        return !(type instanceof EEnum)
                && !EcorePackage.eINSTANCE.equals(type.getEPackage())
                && !XMLTypePackage.eINSTANCE.equals(type.getEPackage());
    }

    static boolean reads(EDataType type, String text) {
        if (type instanceof EEnum choice) {
            return choice.getEEnumLiteralByLiteral(text) != null;
        }
        try {
            converterOf(type).ifPresent(converter -> EcoreUtil.createFromString(converter, text));
            return true;
        } catch (IllegalArgumentException | WrappedException | InvalidDatatypeValueException refused) {
            return false;
        }
    }

    private static Optional<EDataType> converterOf(EDataType type) {
        if (XMLTypePackage.eINSTANCE.equals(type.getEPackage())) {
            return Optional.of(type).filter(any -> !any.getName().matches("QName|NOTATION"));
        }
        return Optional.ofNullable(type.getInstanceClassName()).map(BY_JAVA_TYPE::get);
    }
}
