use super::Question;
impl Question {
    /// x
    pub fn answer(self, _: &crate::study::Results) -> Option<String> {
        None
    }
}
