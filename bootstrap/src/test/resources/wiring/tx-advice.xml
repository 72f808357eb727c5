<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xmlns:tx="http://www.springframework.org/schema/tx"
       xsi:schemaLocation="
           http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/aop https://www.springframework.org/schema/aop/spring-aop.xsd
           http://www.springframework.org/schema/tx https://www.springframework.org/schema/tx/spring-tx.xsd">

  <tx:advice id="boundary" transaction-manager="transactionManager">
    <tx:attributes>
      <tx:method name="post*" propagation="REQUIRED" timeout="30" rollback-for="java.lang.Throwable"/>
    </tx:attributes>
  </tx:advice>

  <aop:config>
    <aop:advisor advice-ref="boundary"
                 pointcut="execution(public * io.tallyport.application.transfer.TransferService.*(..))"/>
  </aop:config>
</beans>
