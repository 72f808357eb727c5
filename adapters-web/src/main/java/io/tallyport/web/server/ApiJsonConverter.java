package io.tallyport.web.server;

import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.RequiredFields;
import io.tallyport.web.http.Spool;
import java.io.IOException;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.stereotype.Component;

/** Reads and writes this module's bodies, and leaves Actuator's and springdoc's to their own converters. */
@Component
class ApiJsonConverter extends AbstractHttpMessageConverter<Object> {
    ApiJsonConverter() {
        super(MediaType.APPLICATION_JSON, MediaType.APPLICATION_PROBLEM_JSON);
    }

    @Override
    protected boolean supports(Class<?> type) {
        return RequiredFields.isBody(type);
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage message) throws IOException {
        return ApiJson.read(message.getBody().readAllBytes(), type);
    }

    @Override
    protected void writeInternal(Object body, HttpOutputMessage message) throws IOException {
        try (Spool json = Spool.forAnswer()) {
            ApiJson.MAPPER.writeValue(json, body);
            message.getHeaders().setContentLength(json.size());
            json.copyTo(message.getBody());
        }
    }
}
