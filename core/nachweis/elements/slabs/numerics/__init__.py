"""The thick plate on plain numbers, in kN and m. Loads and deflections count downwards."""
