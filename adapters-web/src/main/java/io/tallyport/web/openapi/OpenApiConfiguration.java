package io.tallyport.web.openapi;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.PathParameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.tallyport.application.access.ApiKey;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.bank.BankOptions;
import io.tallyport.web.bank.BankUploads;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.LabelFilter;
import io.tallyport.web.http.RequestIdFilter;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import io.tallyport.web.imports.ImportOptions;
import io.tallyport.web.imports.ImportPreviewBody;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;

/** The document's frame, and what each operation owes to the arguments that its method takes. */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {
    static {
        SpringDocUtils.getConfig()
                .addRequestWrapperToIgnore(
                        Caller.class,
                        LabelFilter.class,
                        Submission.class,
                        PageRequest.class,
                        Metadata.class,
                        ApiKey.class,
                        IdempotencyKey.class,
                        BankOptions.class,
                        ImportOptions.class);
    }

    private static final String WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /** By operation. They come after those that were released before them, which keep their places. */
    private static final Map<String, Set<String>> ADDED_LATER = Map.of(
            "listTransfers", Set.of("text", "amount"), "listSchedules", Set.of("attention", "account", "template"));

    /** Schemas that springdoc does not see, because their routes write the response themselves. */
    private final Map<String, Schema<?>> streamed = new ConcurrentHashMap<>();

    @Bean
    OpenAPI document(@Value("${server.servlet.context-path:/}") String root) {
        Components components = new Components()
                .addSecuritySchemes(
                        "apiKey",
                        new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"));
        return new OpenAPI()
                .info(
                        new Info()
                                .title("Tallyport")
                                .version("1")
                                .description(
                                        "A double-entry ledger. Amounts are decimal strings in major units; times are RFC 3339."))
                .addServersItem(new Server().url(root.isBlank() ? "/" : root))
                .addSecurityItem(new SecurityRequirement().addList("apiKey"))
                .components(components);
    }

    @Bean
    OpenApiCustomizer sharedParts() {
        return document -> {
            ProblemResponses.define(document.getComponents());
            streamed.forEach(document.getComponents().getSchemas()::putIfAbsent);
            GeneratedClients.serve(document.getComponents());
            new Descriptions().addTo(document);
            new Examples().addTo(document);
        };
    }

    @Bean
    OperationCustomizer operations() {
        return (operation, handler) -> {
            boolean keyed = false;
            for (MethodParameter parameter : handler.getMethodParameters()) {
                keyed |= isKeyHeader(parameter) || parameter.getParameterType() == Submission.class;
                describe(parameter).forEach(operation::addParametersItem);
                if (parameter.getParameterType() == ImportOptions.class) {
                    takesAFile(
                            operation,
                            "A CSV file, or an .xlsx workbook, which is known by its content",
                            List.of(WORKBOOK),
                            ImportPreviewBody.class,
                            "200");
                } else if (parameter.getParameterType() == BankOptions.class) {
                    takesAFile(
                            operation,
                            "camt, MT940, MT942, OFX, BAI2, QIF, CSV, .xlsx or a zip of those, known by its content",
                            List.of(WORKBOOK, "application/xml", "application/x-ofx", "text/plain", "application/zip"),
                            BankUploads.BankPreviewBody.class,
                            "2XX");
                }
            }
            if (operation.getParameters() != null) {
                tidy(
                        operation.getParameters(),
                        ADDED_LATER.getOrDefault(handler.getMethod().getName(), Set.of()));
            }
            Streams streams = handler.getMethodAnnotation(Streams.class);
            ApiResponses responses = operation.getResponses();
            ApiResponse success = responses
                    .values()
                    .iterator()
                    .next()
                    .addHeaderObject(RequestIdFilter.HEADER, ProblemResponses.requestId());
            if (streams != null) {
                success.content(content(streams.json(), List.of(streams.text())));
            }
            if (streams != null
                    && Arrays.stream(handler.getMethodParameters())
                            .anyMatch(parameter -> parameter.getParameterType() == Submission.class)) {
                // Under 200, generators would take it for the usual answer.
                responses.addApiResponse(
                        "2XX", dryRun(streams.json().getSimpleName().replaceFirst("Body$", "")));
                responses.addApiResponse("202", waiting());
            }
            if (keyed) {
                success.addHeaderObject(Answers.REPLAYED, ProblemResponses.replayed());
            } else if (handler.getReturnType().getParameterType() == ResponseEntity.class
                    && responses.containsKey("201")) {
                responses.addApiResponse(
                        "200",
                        new ApiResponse()
                                .description("It already exists, with the same values")
                                .content(new Content()
                                        .addMediaType(
                                                "application/json",
                                                new MediaType()
                                                        .schema(requireNonNull(success.getContent()
                                                                        .get("application/json"))
                                                                .getSchema()))));
            }
            ProblemResponses.addTo(
                    responses,
                    operation.getRequestBody() == null
                            ? keyed ? Set.of("413") : Set.of("409", "413", "422")
                            : keyed ? Set.of("409") : Set.of());
            return operation;
        };
    }

    private void takesAFile(
            io.swagger.v3.oas.models.Operation operation,
            String kinds,
            List<String> types,
            Class<?> preview,
            String status) {

        operation.requestBody(
                new RequestBody().required(true).description(kinds).content(GeneratedClients.files(types)));
        operation
                .getResponses()
                .addApiResponse(
                        status,
                        new ApiResponse()
                                .description("With dryRun: the file as understood")
                                .content(content(preview, List.of())));
    }

    private static ApiResponse waiting() {
        return new ApiResponse()
                .description(
                        "Only for a key whose policy has approvalAbove: nothing has moved, and the request waits for approval")
                .content(new Content()
                        .addMediaType("application/json", new MediaType().schema(new Schema<>().$ref("Approval"))));
    }

    private static ApiResponse dryRun(String result) {
        Schema<?> answer = new ObjectSchema();
        GeneratedClients.dryRunFields(result).forEach(answer::addProperty);
        answer.addProperty("approval", new Schema<>().$ref("Approval").description("What would wait for approval"));
        answer.setTitle(result + "DryRun");
        return new ApiResponse()
                .description("200, with dryRun: how it would be answered")
                .content(new Content().addMediaType("application/json", new MediaType().schema(answer)));
    }

    private Content content(Class<?> json, List<String> text) {
        Content content = new Content();
        if (json != Void.class) {
            ResolvedSchema resolved = ModelConverters.getInstance(true)
                    .resolveAsResolvedSchema(new AnnotatedType(json).resolveAsRef(true));
            resolved.referencedSchemas.forEach(streamed::put);
            content.addMediaType("application/json", new MediaType().schema(resolved.schema));
        }
        text.forEach(type -> content.addMediaType(type, new MediaType().schema(new StringSchema())));
        return content;
    }

    private static List<Parameter> describe(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        Parameter ledger = new PathParameter().name("ledger").schema(SchemaConverter.scalar(LedgerId.class));
        Parameter key = new HeaderParameter()
                .name("Idempotency-Key")
                .required(true)
                .description(
                        "1 to 255 characters, unique within the ledger. The same request again gets the first answer. A dry run needs none.")
                .schema(SchemaConverter.scalar(IdempotencyKey.class));
        if (type == Submission.class) {
            return List.of(ledger, key, query(Submission.DRY_RUN, "Answers how it would end, and changes nothing"));
        }
        if (type == Caller.class || isKeyHeader(parameter)) {
            return List.of(type == Caller.class ? ledger : key);
        }
        if (type == PageRequest.class) {
            return List.of(
                    new QueryParameter()
                            .name("limit")
                            .schema(new IntegerSchema()
                                    ._default(PageRequest.DEFAULT_LIMIT)
                                    .minimum(BigDecimal.ONE)
                                    .maximum(BigDecimal.valueOf(PageRequest.MAX_LIMIT))),
                    query("cursor", "The next value of the page before"));
        }
        if (type == Metadata.class || type == LabelFilter.class) {
            String name = type == Metadata.class ? "metadata" : "label";
            return List.of(new QueryParameter()
                    .name(name)
                    .description("KEY=VALUE, once for each key. By hand, " + name + ".KEY=VALUE and " + name
                            + "[KEY]=VALUE say the same.")
                    .style(Parameter.StyleEnum.FORM)
                    .explode(true)
                    // A list, because generators disagree on how to send an object, and some drop it.
                    .schema(new ArraySchema().items(new StringSchema()))
                    .example(List.of("order=1042")));
        }
        Map<String, String> options = type == ImportOptions.class
                ? ImportOptions.PARAMETERS
                : type == BankOptions.class ? BankOptions.PARAMETERS : Map.of();
        return options.entrySet().stream()
                .map(option -> query(option.getKey(), option.getValue()))
                .toList();
    }

    private static Parameter query(String name, String description) {
        Schema<?> schema = switch (name) {
            case "dryRun", "again", "unbalanced", "remember" -> new BooleanSchema();
            case "headerRow" -> new IntegerSchema();
            case "column", "value", "only", "account" -> new ArraySchema().items(new StringSchema());
            default -> new StringSchema();
        };
        return new QueryParameter().name(name).description(description).schema(schema);
    }

    private static boolean isKeyHeader(MethodParameter parameter) {
        return parameter.getParameterType() == IdempotencyKey.class
                && !parameter.hasParameterAnnotation(RequestParam.class);
    }

    /** Generated clients take parameters in this order. An optional one is absent, never null. */
    private static void tidy(List<Parameter> parameters, Set<String> addedLater) {
        parameters.sort(Comparator.comparing(
                        (Parameter parameter) -> !parameter.getName().equals("ledger"))
                .thenComparing(parameter -> addedLater.contains(parameter.getName())));
        for (Parameter parameter : parameters) {
            Schema<?> schema = parameter.getSchema();
            if (schema.getEnum() != null && schema.getDefault() != null) {
                schema.setDefault(schema.getDefault().toString().toLowerCase(Locale.ROOT));
            }
            if (schema.getTypes() != null) {
                schema.setTypes(schema.getTypes().stream()
                        .filter(type -> !type.equals("null"))
                        .collect(Collectors.toSet()));
            }
        }
    }
}
