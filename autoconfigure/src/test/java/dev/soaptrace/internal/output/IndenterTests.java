package dev.soaptrace.internal.output;

import java.util.Random;
import java.util.stream.Collectors;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class IndenterTests {

	@Test
	void elementsAreIndentedAndValuesStayAsTheyAre() {
		assertThat(Indenter.lines("<?xml?>\n<a x='>'>\n <b> 1 </b><c/><!-- <d> --><e><![CDATA[<f>]]></e><g>cu"))
			.containsExactly("<?xml?>", "<a x='>'>", "  <b> 1 </b>", "  <c/>", "  <!-- <d> -->",
					"  <e><![CDATA[<f>]]></e>", "  <g>cu");
	}

	@Test
	void nothingButWhiteSpaceIsLostWhateverTheText() {
		Random random = new Random(3);
		String[] pieces = { "<", ">", "</", "/>", "a", " ", "\n", "\"", "'", "<![CDATA[", "]]>", "<!--", "-->", "<b>" };
		for (int i = 0; i < 5000; i++) {
			String text = random.ints(random.nextInt(12), 0, pieces.length)
				.mapToObj((piece) -> pieces[piece])
				.collect(Collectors.joining());
			assertThat(String.join("", Indenter.lines(text)).replaceAll("\\s", ""))
				.isEqualTo(text.replaceAll("\\s", ""));
		}
	}

}
