package io.tallyport.jpa.support;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Makes Spring Data repositories with no scanning. Each method is the named query {@code Entity.method}, and each call
 * has a persistence context of its own, for the reasons that {@link Sessions} gives.
 *
 * <p>A host that has no Spring Data JPA is not given it: a second module on the class path changes which of the host's own
 * repositories Spring Data makes. There the same queries are run directly, so a repository's methods name no type of
 * Spring Data's, and one that returns an {@code int} is one that writes.
 */
@Internal
public final class Repositories {
    private static final ThreadLocal<EntityManager> CURRENT = new ThreadLocal<>();

    private final Sessions sessions;
    private final boolean springData;

    public Repositories(Sessions sessions, boolean springData) {
        this.sessions = sessions;
        this.springData = springData;
    }

    public <R> R of(Class<R> repository, Class<?> entity) {
        R made = springData ? inSession(false, () -> SpringData.repository(repository, entityManager())) : null;
        return proxy(repository, call -> {
            Method method = call.getMethod();
            return inSession(writes(method), () -> {
                if (made == null) {
                    return run(entity.getSimpleName() + "." + method.getName(), method, call.getArguments());
                }
                ReflectionUtils.makeAccessible(method);
                return ReflectionUtils.invokeMethod(method, made, call.getArguments());
            });
        });
    }

    private Object run(String name, Method method, @Nullable Object[] arguments) {
        Query query = requireNonNull(CURRENT.get()).createNamedQuery(name);
        for (int i = 0; i < arguments.length; i++) {
            query.setParameter(method.getParameters()[i].getName(), arguments[i]);
        }
        if (writes(method)) {
            return query.executeUpdate();
        }
        List<?> rows = query.getResultList();
        return method.getReturnType() == Optional.class ? rows.stream().findFirst() : rows;
    }

    private static boolean writes(Method method) {
        return method.getReturnType() == int.class;
    }

    private <T> T inSession(boolean writes, Supplier<T> work) {
        return sessions.withEntityManager(writes, session -> {
            CURRENT.set(session);
            try {
                return work.get();
            } finally {
                CURRENT.remove();
            }
        });
    }

    /** Whichever is open on the calling thread. */
    private EntityManager entityManager() {
        return proxy(
                EntityManager.class,
                call -> AopUtils.invokeJoinpointUsingReflection(CURRENT.get(), call.getMethod(), call.getArguments()));
    }

    private static <T> T proxy(Class<T> type, MethodInterceptor calls) {
        return type.cast(new ProxyFactory(type, calls).getProxy(Repositories.class.getClassLoader()));
    }

    /** A class of its own, so that it is loaded only where Spring Data is. */
    private static final class SpringData {
        static <R> R repository(Class<R> type, EntityManager entityManager) {
            JpaRepositoryFactory factory = new JpaRepositoryFactory(entityManager);
            factory.setBeanClassLoader(type.getClassLoader());
            return factory.getRepository(type);
        }
    }
}
