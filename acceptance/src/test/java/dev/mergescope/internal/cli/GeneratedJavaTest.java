package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One kind generates what another compiles, so only a module with both can test it. */
class GeneratedJavaTest {
    private static final String PROTO = "src/main/proto/order.proto";
    private static final String TILL = "src/main/java/shop/Till.java";

    @TempDir
    Path folder;

    private static String order(String fields) {
        return """
                syntax = "proto3";
                package shop;
                option java_multiple_files = true;
                message Order {
                  %s
                }
                """.formatted(fields);
    }

    private static String till(String expression) {
        return "package shop;\nclass Till {\n  Object of(Order order) {\n    return " + expression + ";\n  }\n}\n";
    }

    private TestRepository withCaller(TestRepository repository, String branch, String expression) {
        repository
                .branch(branch, "main")
                .commit(branch)
                .write(TILL.replace("Till", "Till" + branch), till(expression).replace("Till", "Till" + branch))
                .create();
        return repository;
    }

    private Forecast forecast() {
        return new Mergescope().storeIn(TestDatabase.emptied()).forecast(folder);
    }

    @Test
    void aRenamedFieldBreaksItsNewCallersAndNoOthers() {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write(PROTO, order("int64 total = 1; repeated string tags = 2;"))
                .write(TILL, till("order.getTagsCount()"))
                .create();
        withCaller(repository, "getter", "order.getTotal()");
        withCaller(repository, "setter", "order.toBuilder().setTotal(3).build()");
        withCaller(repository, "tags", "Order.newBuilder().addAllTags(order.getTagsList()).build().toByteArray()");
        repository
                .commit("main")
                .write(PROTO, order("int64 total_cents = 1; repeated string tags = 2;"))
                .create();

        Forecast forecast = forecast();

        assertThat(forecast.branches())
                .extracting(Branch::name, Branch::status)
                .containsExactlyInAnyOrder(
                        tuple("getter", Status.BREAKS), tuple("setter", Status.BREAKS), tuple("tags", Status.READY));
        assertThat(forecast.findings()).hasSize(2).allSatisfy(finding -> {
            assertThat(finding.level()).isEqualTo(Level.ERROR);
            assertThat(finding.locations().get(1).path()).isEqualTo(PROTO);
        });
    }

    @Test
    void aRenamedMethodOfAServiceBreaksItsNewServersAndClients() {
        String service = order("int64 total = 1;")
                + "service Desk {\n  rpc %s(Order) returns (Order);\n  rpc List(Order) returns (Order);\n}\n";
        String server = "class %s { @Override public void %s(Order order, StreamObserver<Order> out) {} }";
        TestRepository repository = TestRepository.bare(folder);
        repository.commit("main").write(PROTO, service.formatted("Place")).create();
        Map.of(
                        "Async", server.formatted("Async implements DeskGrpc.AsyncService", "place"),
                        "Base", server.formatted("Base extends DeskGrpc.DeskImplBase", "place"),
                        "Kept", server.formatted("Kept implements DeskGrpc.AsyncService", "list"),
                        "Client",
                                "class Client { Object of(DeskGrpc.DeskBlockingV2Stub desk, Order order) { return desk.place(order); } }")
                .forEach((name, code) -> repository
                        .branch(name, "main")
                        .commit(name)
                        .write(
                                TILL.replace("Till", name),
                                "package shop;\nimport io.grpc.stub.StreamObserver;\n" + code)
                        .create());
        repository.commit("main").write(PROTO, service.formatted("Submit")).create();

        assertThat(forecast().branches())
                .map(branch -> branch.name() + " " + branch.status())
                .containsExactlyInAnyOrder("Async breaks", "Base breaks", "Client breaks", "Kept ready");
    }

    @Test
    void generatedJavaThatIsCommittedCountsInsteadOfItsProtoFile() {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write(PROTO, order("int64 total = 1;"))
                .write("src/main/java/shop/Order.java", "package shop;\nclass Order { long getTotal() { return 0; } }")
                .create();
        withCaller(repository, "getter", "order.getTotal()");
        repository.commit("main").write(PROTO, order("int64 total_cents = 1;")).create();

        Forecast forecast = forecast();

        assertThat(forecast.branches()).extracting(Branch::status).containsExactly(Status.READY);
        assertThat(forecast.findings()).isEmpty();
    }
}
