// Takes files from the file dialog, or from a drop anywhere on the page.

import { byId } from "./dom.js";

export function bindFilePicker(onFiles) {
	const input = byId("file");
	const take = (files) => files.length > 0 && onFiles([...files]);
	byId("open-file").addEventListener("click", () => input.click());
	input.addEventListener("change", () => {
		take(input.files);
		// Otherwise choosing the same file again, after it has grown, would not be a change.
		input.value = "";
	});
	for (const type of ["dragover", "drop"]) {
		addEventListener(type, (event) => {
			if (event.dataTransfer.types.includes("Files")) {
				event.preventDefault();
			}
		});
	}
	addEventListener("drop", (event) => take(event.dataTransfer.files));
}
