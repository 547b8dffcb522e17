<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
	<module name="NewlineAtEndOfFile"/>
	<module name="FileLength">
		<property name="max" value="450"/>
	</module>
	<module name="SuppressionSingleFilter">
		<property name="files" value="[\\/]src[\\/](?!main[\\/])"/>
		<property name="checks" value="Javadoc|HideUtilityClassConstructor"/>
	</module>
	<module name="JavadocPackage"/>
	<module name="TreeWalker">
		<module name="AvoidStarImport"/>
		<module name="RedundantImport"/>
		<module name="UnusedImports"/>
		<module name="io.spring.javaformat.checkstyle.check.SpringImportOrderCheck"/>
		<module name="NeedBraces"/>
		<module name="EmptyBlock">
			<property name="option" value="text"/>
		</module>
		<module name="EmptyCatchBlock"/>
		<module name="EmptyStatement"/>
		<module name="EqualsHashCode"/>
		<module name="FinalClass"/>
		<module name="HideUtilityClassConstructor"/>
		<module name="InnerTypeLast"/>
		<module name="ModifierOrder"/>
		<module name="MissingOverride"/>
		<module name="MultipleVariableDeclarations"/>
		<module name="NestedIfDepth">
			<property name="max" value="3"/>
		</module>
		<module name="OneStatementPerLine"/>
		<module name="OneTopLevelClass"/>
		<module name="SimplifyBooleanExpression"/>
		<module name="SimplifyBooleanReturn"/>
		<module name="StringLiteralEquality"/>
		<module name="RequireThis">
			<property name="checkMethods" value="false"/>
			<property name="validateOnlyOverlapping" value="false"/>
		</module>
		<module name="MissingJavadocType"/>
		<module name="InvalidJavadocPosition"/>
		<module name="NonEmptyAtclauseDescription"/>
		<module name="io.spring.javaformat.checkstyle.check.SpringCatchCheck"/>
		<module name="io.spring.javaformat.checkstyle.check.SpringNoThisCheck"/>
		<module name="io.spring.javaformat.checkstyle.check.SpringLambdaCheck"/>
	</module>
</module>
