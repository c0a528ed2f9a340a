"""Many records: streamed, in input order, in one process, several, or on a Dask cluster."""
