package instance

func readYAML(f *file, _ string) (*Instance, error) {
	return nil, f.errorf(1, "YAML problems cannot be read yet")
}
