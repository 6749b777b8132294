package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.ReservedElement;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.List;
import java.util.stream.Stream;

/** A range of numbers, or else a name, that a message's fields or an enum's values may not use. */
record ProtoReservation(long first, long last, String name, int line, boolean forExtensions) {
    static List<ProtoReservation> in(TypeElement type) {
        if (type instanceof EnumElement enumeration) {
            return reserved(enumeration.getReserveds()).toList();
        }
        MessageElement message = (MessageElement) type;
        return Stream.concat(
                        reserved(message.getReserveds()),
                        message.getExtensions().stream()
                                .flatMap(range -> range.getValues().stream()
                                        .map(value ->
                                                of(value, range.getLocation().getLine(), true))))
                .toList();
    }

    private static Stream<ProtoReservation> reserved(List<ReservedElement> statements) {
        return statements.stream()
                .flatMap(statement -> statement.getValues().stream()
                        .map(value -> of(value, statement.getLocation().getLine(), false)));
    }

    private static ProtoReservation of(Object value, int line, boolean forExtensions) {
        if (value instanceof kotlin.ranges.IntRange range) {
            return new ProtoReservation(range.getFirst(), range.getLast(), "", line, forExtensions);
        }
        return value instanceof Integer number
                ? new ProtoReservation(number, number, "", line, forExtensions)
                : new ProtoReservation(0, -1, value.toString(), line, false);
    }

    String written() {
        if (!name.isEmpty()) {
            return name;
        }
        return first == last ? String.valueOf(first) : first + " to " + last;
    }
}
