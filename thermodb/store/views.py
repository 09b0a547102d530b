"""The public views, which docs/sql.md describes.

They would keep a migration from altering their tables, so they are dropped before it and made anew after.
"""


def _components(row: str, *, in_own_order: bool = True) -> tuple[str, str]:
    """The columns `component_1` to `component_3` of a row with a system, and the joins that they need."""
    joins = []
    for n in "123":
        position = (
            f"CAST(NULLIF(substr({row}.component_order, {n}, 1), '') AS INTEGER)" if in_own_order else n
        )
        join = "JOIN" if n == "1" else "LEFT JOIN"
        joins.append(
            f"{join} system_components m{n} ON m{n}.system_id = {row}.system_id "
            f"AND m{n}.position = {position} {join} compounds c{n} ON c{n}.id = m{n}.compound_id"
        )
    return ", ".join(f"c{n}.name AS component_{n}" for n in "123"), " ".join(joins)


def _fractions(row: str, ordered_by: str) -> str:
    cases = " ".join(f"WHEN '{n}' THEN {row}.x_{n}" for n in "123")
    return ", ".join(f"CASE substr({ordered_by}.component_order, {n}, 1) {cases} END AS x_{n}" for n in "123")


def views(dialect: str) -> dict[str, str]:
    """Each one's query, after those that it uses."""
    if dialect == "postgresql":
        authors = "SELECT string_agg(name, '; ' ORDER BY position) FROM source_authors WHERE source_id = o.id"
    else:
        authors = (
            "SELECT group_concat(name, '; ') "
            "FROM (SELECT name FROM source_authors WHERE source_id = o.id ORDER BY position)"
        )
    in_set, of_set = _components("s")
    in_dataset, of_dataset = _components("d")
    in_listing, of_listing = _components("d", in_own_order=False)
    flagged = (
        "EXISTS (SELECT 1 FROM verdicts v JOIN verdict_points f ON f.verdict_id = v.id "
        "WHERE v.dataset_id = t.dataset_id AND f.position = t.position)"
    )
    current = "system_id NOT IN (SELECT system_id FROM outdated_systems)"
    return {
        "substances": """
            SELECT name, formula, molar_mass AS molar_mass_g_mol, family, cas, inchikey, smiles
            FROM compounds""",
        "papers": f"""
            SELECT o.key AS source, ({authors}) AS authors, o.year, o.title, o.journal, o.volume, o.pages,
                o.doi, o.kind, o.stored, k.title AS collection, k.credit, k.terms
            FROM sources o LEFT JOIN collections k ON k.id = o.collection_id""",
        "measurements": f"""
            SELECT y.name AS property, {in_dataset}, {_fractions("t", "d")}, t.t_k, t.p_mpa,
                t.value, t.uncertainty, y.unit,
                CASE WHEN t.status <> 'rejected' AND {flagged} THEN 'suspect' ELSE t.status END AS status,
                d.origin, d.phase, d.other_phases, j.name AS component,
                o.key AS source, d.table_label, t.table_row
            FROM points t JOIN datasets d ON d.id = t.dataset_id JOIN properties y ON y.id = d.property_id
            JOIN sources o ON o.id = d.source_id {of_dataset} LEFT JOIN compounds j ON j.id = d.subject_id""",
        "literature": f"""
            SELECT y.name AS property, {in_listing}, d.phase, d.point_count AS points,
                d.t_min_k, d.t_max_k, d.p_min_mpa, d.p_max_mpa, o.key AS source
            FROM listed_datasets d JOIN properties y ON y.id = d.property_id
            JOIN sources o ON o.id = d.source_id {of_listing}""",
        "sets": f"""
            SELECT s.id AS set_id, y.name AS property, {in_set}, {_fractions("s", "s")}, s.model, s.variant,
                s.origin, s.status, s.status_reason, s.t_min_k, s.t_max_k, s.p_min_mpa, s.p_max_mpa, s.note
            FROM parameter_sets s LEFT JOIN properties y ON y.id = s.property_id {of_set}
            WHERE (s.origin <> 'evaluated' OR s.{current}) AND (s.origin <> 'library' OR NOT EXISTS (
                SELECT 1 FROM parameter_sets e WHERE e.system_id = s.system_id
                AND e.property_id + 0 = s.property_id AND e.origin = 'evaluated' AND e.{current}))""",
        "coefficients": """
            SELECT s.set_id, s.property, s.component_1, s.component_2, s.component_3, s.model, s.status,
                v.name AS parameter, v.value, v.uncertainty, v.unit
            FROM sets s JOIN parameter_values v ON v.set_id = s.set_id WHERE NOT v.reported""",
        "covariances": """
            SELECT set_id, name_1 AS parameter_1, name_2 AS parameter_2, value AS covariance
            FROM parameter_covariances""",
        "set_papers": """
            SELECT l.set_id, o.key AS source, o.year, o.title, o.doi FROM sources o JOIN (
                SELECT set_id, source_id FROM parameter_sources
                UNION SELECT f.set_id, d.source_id FROM parameter_datasets f
                    JOIN datasets d ON d.id = f.dataset_id
                UNION SELECT id, source_id FROM parameter_sets WHERE source_id IS NOT NULL
            ) l ON l.source_id = o.id""",
        "findings": """
            SELECT o.key AS source, f.table_label, y.name AS property, f.check_name, f.evidence
            FROM listed_findings f JOIN sources o ON o.id = f.source_id
            JOIN properties y ON y.id = f.property_id WHERE NOT o.stored
            UNION ALL SELECT o.key, d.table_label, y.name, v.check_name, v.evidence
            FROM verdicts v JOIN datasets d ON d.id = v.dataset_id JOIN sources o ON o.id = d.source_id
            JOIN properties y ON y.id = d.property_id""",
    }
