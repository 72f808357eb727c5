package io.tallyport.web.openapi;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.RequestIdFilter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The problem schema, and the response for each status that can carry one. */
final class ProblemResponses {
    private record Kind(String status, String name, Problem example) {}

    private static final List<Kind> KINDS = List.of(
            kind("InvalidRequest", Problem.of(Rejection.invalid("amount", "must be above zero"))),
            kind(
                    "Unauthenticated",
                    Problem.of(401, "unauthenticated", "Send a valid API key as Authorization: Bearer KEY.")),
            kind(
                    "Forbidden",
                    Problem.of(403, "forbidden", "This key's role, ledger or policy does not allow this request.")),
            kind("NotFound", Problem.of(Rejection.notFound("account", "alice"))),
            kind("AlreadyExists", Problem.of(Rejection.alreadyExists("account", "alice"))),
            kind("TooLarge", Problem.of(Rejection.tooLarge("legs", "must be at most 1000"))),
            kind("Refused", Problem.of(insufficientFunds())),
            kind("RateLimited", Problem.of(429, "rate_limited", "The policy support allows 50 requests a second.")),
            kind("InternalError", Problem.internal()),
            kind("Unavailable", Problem.unavailable("The database is busy or out of reach.")));

    private ProblemResponses() {}

    private static Kind kind(String name, Problem example) {
        return new Kind(String.valueOf(example.status()), name, example);
    }

    private static Refusal insufficientFunds() {
        Asset dollars = new Asset(new AssetCode("USD"), 2);
        return Account.open(new AccountId("alice"), dollars, Terms.DEFAULT)
                .insufficientFunds(dollars.money(BigDecimal.TEN))
                .at("leg", 0);
    }

    static void define(Components components) {
        Schema<?> error = new ObjectSchema()
                .addProperty("field", new StringSchema())
                .addProperty("detail", new StringSchema())
                .addProperty("row", new IntegerSchema().description("Of a file"))
                .addProperty("column", new StringSchema());
        Schema<?> problem = new ObjectSchema()
                .description("RFC 9457. Further facts of a refusal are further fields.")
                .addProperty("title", new StringSchema())
                .addProperty("status", new IntegerSchema())
                .addProperty(
                        "code",
                        new StringSchema()
                                ._enum(ProblemCode.all().stream()
                                        .map(ProblemCode::code)
                                        .toList())
                                .description(
                                        "What to branch on. Later releases may add codes, so treat one that you do not know by its status.\n\n"
                                                + describe(code -> true)))
                .addProperty("detail", new StringSchema())
                .addProperty("account", new StringSchema())
                .addProperty("available", new StringSchema())
                .addProperty("required", new StringSchema())
                .addProperty("remaining", new StringSchema())
                .addProperty("remainingCount", new IntegerSchema().format("int64"))
                .addProperty(
                        "windowEnd", new StringSchema().format("date-time").description("When a limit starts afresh"))
                .addProperty("leg", new IntegerSchema().description("The leg that was refused, from 0"))
                .addProperty("errors", new ArraySchema().items(error))
                .additionalProperties(true);
        problem.setRequired(List.of("title", "status", "code", "detail"));
        components.addSchemas("Problem", problem);
        for (Kind kind : KINDS) {
            ApiResponse response = new ApiResponse()
                    .description(
                            describe(code -> code.status() == kind.example().status()))
                    .content(new Content()
                            .addMediaType(
                                    "application/problem+json",
                                    new MediaType()
                                            .schema(new Schema<>().$ref("Problem"))
                                            .example(ApiJson.MAPPER.convertValue(kind.example(), Map.class))));
            switch (kind.status()) {
                case "401" -> response.addHeaderObject("WWW-Authenticate", header("Always Bearer"));
                case "422" -> response.addHeaderObject(Answers.REPLAYED, replayed());
                case "429", "503" ->
                    response.addHeaderObject("Retry-After", header("Seconds to wait before sending the request again"));
                default -> {}
            }
            components.addResponses(kind.name(), response.addHeaderObject(RequestIdFilter.HEADER, requestId()));
        }
    }

    private static String describe(Predicate<ProblemCode> wanted) {
        return ProblemCode.all().stream()
                .filter(wanted)
                .map(code -> "- `" + code.code() + "`: " + String.join(" ", code.describe()))
                .collect(Collectors.joining("\n"));
    }

    static void addTo(ApiResponses responses, Set<String> except) {
        KINDS.stream()
                .filter(kind -> !except.contains(kind.status()))
                .forEach(kind -> responses.addApiResponse(kind.status(), new ApiResponse().$ref(kind.name())));
    }

    static Header replayed() {
        return header("true when this is the stored answer to an earlier request with the same key");
    }

    static Header requestId() {
        return header("Names this request in the log. Send one to choose it.");
    }

    private static Header header(String description) {
        return new Header().description(description).schema(new StringSchema());
    }
}
