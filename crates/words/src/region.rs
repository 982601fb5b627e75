//! Where the decimal mark is a comma. It goes by the country: Spain has a comma, and Peru and Mexico a point.

const COMMA_REGIONS: &str = "AD AL AM AO AR AT AZ BA BE BF BG BJ BO BR BY CD CG CI CL CM CO CR CV CZ DE DK DZ EA EC \
    EE ES FI FO FR GA GE GF GL GN GP GQ GR HR HT HU IC ID IS IT KG KZ LT LU LV MA MC MD ME MK ML MQ MZ NC NE NL NO \
    PF PL PT PY RE RO RS RU SE SI SK SM SN SR TG TJ TM TN TR UA UY UZ VE VN XK ZA";
/// Languages whose countries agree on a comma, for a tag that names none. Those of Spanish do not.
const COMMA_LANGUAGES: &str = "af az be bg bs ca cs da de el et eu fi fr gl hr hu hy id is it ka kk lt lv mk nb nl nn \
    no pl pt ro ru sk sl sq sr sv tr uk uz vi";

/// Takes a BCP 47 tag, or a POSIX locale's name.
pub(crate) fn has_decimal_comma(tag: &str) -> bool {
    let mut subtags = tag.split(['.', '@']).next().unwrap_or_default().split(['-', '_']);
    let language = subtags.next().unwrap_or_default();
    let is_in = |list: &str, code: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(code));
    // A subtag of one letter starts the extensions, and one of four is a script.
    match subtags.take_while(|subtag| subtag.len() > 1).find(|subtag| subtag.len() < 4) {
        // Canada writes both.
        Some(region) if !is_in("CA", region) => is_in(COMMA_REGIONS, region),
        _ => is_in(COMMA_LANGUAGES, language),
    }
}
