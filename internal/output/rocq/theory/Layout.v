From Quid Require Export Exactness Columns Openings.

(** * The equations as a matrix. A column for each opening, and without debts one for the tokens that stay at each place. *)

Section Layout.
  Context (debts : bool) (range : list agent).
  Local Open Scope Z_scope.

  (** Without debts a token that has arrived cannot leave, so a place has one row for before and one for after. *)
  Definition arrival (p : formula) := if debts then From p else To p.
  Definition slot (f : term) : list (key * Z) := match f with TBang _ => [] | _ => [(Fork f, 1)] end.
  Definition move_counts t := free_counts t ++ promised_counts t.

  (** What one copy of t adds to each row. *)
  Definition effect (t : term) : list (key * Z) :=
    expand (fun p => [(From (meaning p), 1)]) (token_counts t) ++
    expand (fun m => [(From (source (meaning m)), -1); (arrival (target (meaning m)), 1)]) (move_counts t) ++
    expand (fun m => [(Balance (meaning m), 1)]) (promised_counts t) ++
    expand (fun m => [(Balance (meaning m), -1)]) (asked_counts t) ++
    expand slot (unopened_counts t).

  Definition links_for (held T : list formula) : list (key * key) :=
    if debts then map (fun p => (Origin, From p)) held ++ map (fun t => (From (source t), From (target t))) T else [].
  Definition links_of (t : term) := links_for (written (token_counts t)) (written (move_counts t)).

  Definition wanting (goal : term) := expand (fun p => [(arrival (meaning p), -1)]) (token_counts goal).
  Definition start_column (t : term) (rest : list (key * Z)) := {| entries := effect t ++ rest; links := links_of t |}.
  Definition opening_column (o : term * term) := start_column (snd o) (scaled (-1) (slot (fst o))).
  Definition stay_column (p : formula) := {| entries := [(From p, -1); (To p, 1)]; links := [] |}.

  Definition whole (t : term) (X : list (term * term)) := TTensor t (all_terms (map snd X)).
  Definition distinct_places := distinct same_formula (hash_formula 1).
  Definition staying t L := if debts then [] else distinct_places (written (token_counts (whole t L))).
  Definition columns t L := map opening_column L ++ map stay_column (staying t L).

  (** The system of a sequent whose hypotheses are t, where the unknowns are the openings L. *)
  Definition equations (t goal : term) (L : list (term * term)) := system_of (start_column t (wanting goal) :: columns t L).

  (** ** Adding up columns *)

  (** The sum of the rows of g, each with its weight. *)
  Definition charge (w : key -> Z) (g : formula) :=
    sum (fun p => w (From p)) (tokens g) - sum (fun p => w (From p)) (map source (free g ++ promised g))
    + sum (fun p => w (arrival p)) (map target (free g ++ promised g))
    + sum (fun t => w (Balance t)) (promised g) - sum (fun t => w (Balance t)) (asked g).

  Lemma moves_counted t : counted (free (meaning t) ++ promised (meaning t)) (move_counts t).
  Proof. apply counted_app; [apply free_counted | apply promised_counted]. Qed.

  Lemma effect_charge w t : dot w (effect t) = charge w (meaning t) + dot (fun f => dot w (slot f)) (unopened_counts t).
  Proof.
    assert (forall l c f v, counted l c -> (forall p, dot w (f p) = v (meaning p)) -> dot w (expand f c) = sum v l) as read.
    { intros l c f v [-> _] E. rewrite dot_expand. now apply dot_ext. }
    unfold effect, charge. rewrite !dot_app, !sum_map.
    rewrite (read _ _ _ (fun p => w (From p)) (tokens_counted t)),
      (read _ _ _ (fun m => w (arrival (target m)) - w (From (source m))) (moves_counted t)),
      (read _ _ _ (fun m => w (Balance m)) (promised_counted t)),
      (read _ _ _ (fun m => 0 - w (Balance m)) (asked_counted t)) by (intro; cbn [dot]; lia).
    rewrite !sum_minus, sum_zero, dot_expand. lia.
  Qed.

  Lemma wanting_charge w goal : dot w (wanting goal) = - sum (fun p => w (arrival p)) (tokens (meaning goal)).
  Proof.
    unfold wanting. rewrite (proj1 (tokens_counted goal)), dot_expand. induction (token_counts goal) as [|[]]; cbn [dot] in *; lia.
  Qed.

  Lemma charge_tensor w a b : charge w (a ⊗ b) = charge w a + charge w b.
  Proof. unfold charge. cbn [tokens free asked promised]. rewrite !map_app, !sum_app. lia. Qed.

  Definition chosen_columns X idle := map opening_column X ++ map stay_column idle.

  Lemma columns_charge w t X idle : let u f := dot w (slot f) in
    dot w (effect t) + dot w (flat_map entries (chosen_columns X idle)) =
    charge w (outcome t X) + sum (fun p => w (To p)) idle - sum (fun p => w (From p)) idle +
    (dot u (unopened_counts t) + sum (fun o => dot u (unopened_counts (snd o)) - u (fst o)) X).
  Proof.
    intro u. unfold chosen_columns, outcome. rewrite dot_flat_map, sum_app, !sum_map, charge_tensor, effect_charge. fold u.
    induction X as [|o X IH]; cbn [sum map all fold_right].
    - change (charge w One) with 0. induction idle; cbn [sum dot stay_column entries] in *; lia.
    - rewrite charge_tensor. unfold all in *. cbn [opening_column start_column entries] in *.
      rewrite dot_app, dot_scaled, effect_charge. fold u (u (fst o)). lia.
  Qed.

  Definition link (g : formula) p q := In (p, q) (links_for (tokens g) (free g ++ promised g)).

  Lemma links_for_same H T H' T' l : (forall f, In f H <-> In f H') -> (forall f, In f T <-> In f T') ->
    In l (links_for H T) <-> In l (links_for H' T').
  Proof.
    intros A B. unfold links_for. destruct debts; [|easy]. rewrite !in_app_iff, !in_map_iff. now setoid_rewrite A; setoid_rewrite B.
  Qed.

  Lemma columns_links t X idle p q : In (p, q) (links_of t ++ flat_map links (chosen_columns X idle)) <-> link (outcome t X) p q.
  Proof.
    assert (forall t, In (p, q) (links_of t) <-> link (meaning t) p q) as one.
    { intro. symmetry. apply links_for_same; [apply tokens_counted | apply moves_counted]. }
    assert (forall a b, link (a ⊗ b) p q <-> link a p q \/ link b p q) as both.
    { intros. unfold link, links_for. destruct debts; [|cbn; tauto]. cbn [tokens free promised]. rewrite !map_app, !in_app_iff.
      tauto. }
    unfold outcome, chosen_columns. rewrite both, in_app_iff, one. apply or_iff_compat_l.
    induction X as [|o X IH]; cbn [map app flat_map all fold_right].
    - unfold link, links_for. induction idle; [now destruct debts | easy].
    - now rewrite both, in_app_iff, IH, <- one.
  Qed.

  (** ** The rows say what [solves] says *)

  Definition rows_hold g idle σ := forall w,
    charge w g + sum (fun p => w (To p)) idle - sum (fun p => w (From p)) idle = sum (fun p => w (arrival p)) (tokens σ).

  Lemma solves_rows g σ : solves debts g σ ->
    exists idle, (forall p, In p idle -> debts = false /\ In p (tokens g)) /\ rows_hold g idle σ /\ connected Origin (link g).
  Proof.
    intros (B & M & S). unfold rows_hold, charge, link, links_for, arrival. set (T := free g ++ promised g) in *. clearbody T.
    destruct debts.
    - exists []. split; [easy|]. split.
      + intro w. assert (tokens g ++ map target T ≈ tokens σ ++ map source T) as E by counts.
        apply (sum_same (fun p => w (From p))) in E. rewrite !sum_app in E. rewrite (sum_same _ _ _ B). cbn [sum]. lia.
      + intros p q [(? & [= <- _] & _)%in_map_iff|(t & [= <- _] & R%S)%in_map_iff]%in_app_or; [constructor|].
        induction R as [a I|u I _ IH]; [apply (Along _ _ Origin); [constructor|] | apply (Along _ _ _ _ IH)];
          apply in_or_app; [left | right]; apply in_map_iff; eauto.
    - destruct (take_all _ _ S) as [idle E]. exists idle. split; [|split; [|easy]].
      + intros p I. split; [easy|]. apply (same_in _ _ _ E). auto with datatypes.
      + intro w. assert (tokens σ ≈ map target T ++ idle) as F by counts.
        rewrite (sum_same _ _ _ B), (sum_same _ _ _ E), (sum_same _ _ _ F), !sum_app. lia.
  Qed.

  Lemma rows_solve g idle σ : (debts = true -> idle = []) -> rows_hold g idle σ -> connected Origin (link g) -> solves debts g σ.
  Proof.
    unfold rows_hold, charge, link, links_for, arrival, solves, flows. generalize (free g ++ promised g). intros T none R C.
    assert (forall x, let w := indicator x in _ /\ _ /\ _) as rows
      by (intros x w; exact (conj (R (fun k => match k with Balance f => w f | _ => 0 end))
      (conj (R (fun k => match k with From f => w f | _ => 0 end)) (R (fun k => match k with To f => w f | _ => 0 end))))).
    clear R. destruct debts; [rewrite none in rows by easy|]; repeat split;
      try (intro x; generalize (rows x); cbn beta iota zeta; rewrite !sum_zero, !sum_indicator, ?count_nil; lia).
    intros t I. assert (forall k, linked Origin (fun p q => In (p, q) (map (fun p => (Origin, From p)) (tokens g) ++
      map (fun t => (From (source t), From (target t))) T)) k ->
        match k with From p => reached (tokens g) T p | _ => True end) as reach.
    { induction 1 as [|p q _ IH [(a & [= <- <-] & ?)%in_map_iff|(a & [= <- <-] & ?)%in_map_iff]%in_app_or];
        auto using Held, Moved. }
    apply (reach (From (source t))), (C _ (From (target t))), in_or_app. right. apply in_map_iff. eauto.
  Qed.

  (** ** The matrix is exact *)

  (** F has every formula that could come to be opened. *)
  Definition complete t F := incl (openers t) F /\ forall o, In o (every_opening range F) -> incl (openers (snd o)) F.

  Lemma whole_means t X : meaning (whole t X) = outcome t X.
  Proof. cbn. now rewrite all_terms_means. Qed.

  Lemma outcome_grows (h : formula -> list formula) t X L : h One = [] -> (forall a b, h (a ⊗ b) = h a ++ h b) ->
    incl X L -> incl (h (outcome t X)) (h (outcome t L)).
  Proof.
    intros unit tensor I. unfold outcome. rewrite !tensor. apply incl_app_app; [easy|].
    assert (forall Y, h (all (map meaning (map snd Y))) = flat_map (fun o : term * term => h (meaning (snd o))) Y) as E.
    { induction Y as [|o Y IH]; [easy|]. cbn. now rewrite tensor, <- IH. }
    rewrite !E. intros f (o & ?%I & ?)%in_flat_map. apply in_flat_map. eauto.
  Qed.

  (** The places where a token can end. *)
  Definition destinations t L :=
    let w := whole t L in distinct_places (written (token_counts w) ++ map target (written (move_counts w))).

  Theorem proof_gives_columns hyps σ F : let t := all_terms hyps in let L := every_opening range F in
    forallb (hypothesis []) (map meaning hyps) = true -> allocation σ = true -> complete t F ->
    proves debts range (map meaning hyps) σ ->
    exists U, incl U (columns t L) /\ incl (tokens σ) (destinations t L) /\
      (forall w, dot w (effect t) + dot w (flat_map entries U) = sum (fun p => w (arrival p)) (tokens σ)) /\
      connected Origin (fun p q => In (p, q) (links_of t ++ flat_map links U)).
  Proof.
    intros t L W A [start closed] (g & Y & S)%equations_are_exact; try easy.
    destruct (yields_openings range F closed _ _ Y t (all_terms_means _) start) as (X & I & C & E).
    apply solves_alike with (h := outcome t X) in S; [|easy]. destruct (solves_rows _ _ S) as (idle & J & R & K).
    assert (incl (tokens (outcome t X)) (written (token_counts (whole t L)))) as held.
    { intros p P. apply tokens_counted. rewrite whole_means. revert p P. now apply outcome_grows. }
    exists (chosen_columns X idle). repeat split.
    - apply incl_app_app; apply incl_map; [easy|]. intros p [D P]%J. unfold staying. rewrite D. now apply in_distinct, held.
    - intros p P. apply in_distinct, in_or_app. destruct (flows_arrive _ _ _ _ _ (proj2 S) P) as [?|M]; [auto | right]. revert M.
      apply incl_map.
      intros m M. apply moves_counted. rewrite whole_means. revert m M. apply incl_app_app; now apply outcome_grows.
    - intro w. rewrite columns_charge, C, R; [lia | easy].
    - revert K. apply connected_same. intros. symmetry. apply columns_links.
  Qed.

  Theorem proof_gives_solution hyps goal F : let t := all_terms hyps in let s := equations t goal (every_opening range F) in
    forallb (hypothesis []) (map meaning hyps) = true -> allocation (meaning goal) = true -> complete t F ->
    proves debts range (map meaning hyps) (meaning goal) -> robust (width s) (satisfies s).
  Proof.
    intros t s W A C P. destruct (proof_gives_columns _ _ _ W A C P) as (U & I & _ & R & K).
    apply (balanced_is_solution _ _ U I). split; [|easy]. intro w. specialize (R w).
    cbn [flat_map start_column entries]. rewrite !dot_app, wanting_charge. fold t in R. lia.
  Qed.

  (** Each ! that is opened is among the hypotheses. *)
  Definition available t (L : list (term * term)) := forall a g, In (TBang a, g) L -> In (TBang a) (openers t).

  Lemma conserved_agrees t plan X : incl X (openings range plan) -> available t (openings range plan) -> conserved t X ->
    agrees (meaning t) (map (fun o => (meaning (fst o), meaning (snd o))) X).
  Proof.
    intros I V C f. rewrite !map_map. cbn [fst snd]. destruct (reusable f) eqn:R.
    - intros ([a g] & <- & O%I)%in_map_iff. apply unopened_counted, in_map. pose proof O as (_ & w & _ & _ & G)%in_openings.
      destruct a; try easy. apply (V _ _ O).
    - apply Nat2Z.inj. rewrite Nat2Z.inj_add, <- !sum_indicator, (proj1 (unopened_counted t)).
      lapply (C (fun a => indicator f (meaning a))); [|intro; unfold indicator, is; destruct (same_formula _ f); now subst].
      generalize (dot (fun a => indicator f (meaning a)) (unopened_counts t)). clear. induction X as [|o X IH]; intro n; [easy|].
      cbn [map sum all fold_right unopened]. rewrite sum_app, (proj1 (unopened_counted (snd o))). unfold all in IH.
      specialize (IH (n + (dot (fun a => indicator f (meaning a)) (unopened_counts (snd o)) - indicator f (meaning (fst o))))). lia.
  Qed.

  Theorem solution_gives_proof hyps goal plan x : let t := all_terms hyps in let L := openings range plan in
    forallb (hypothesis []) (map meaning hyps) = true -> allocation (meaning goal) = true -> available t L ->
    natural x -> satisfies (equations t goal L) x -> proves debts range (map meaning hyps) (meaning goal).
  Proof.
    intros t L W A V N (U & I & R & K)%solution_is_balanced; [|easy].
    assert (exists X idle, incl X L /\ incl idle (staying t L) /\ Permutation U (chosen_columns X idle)) as
      (X & idle & IX & II & P).
    { clear R K. induction U as [|c U IH]; [now exists [], []|]. apply incl_cons_inv in I as [J (X & idle & ? & ? & P)%IH].
      apply in_app_or in J as [(o & <- & ?)%in_map_iff|(p & <- & ?)%in_map_iff]; [exists (o :: X), idle | exists X, (p :: idle)];
        repeat split; auto using incl_cons; rewrite P; [easy | apply Permutation_middle]. }
    assert (forall w, dot w (effect t) + dot w (flat_map entries (chosen_columns X idle)) =
      sum (fun p => w (arrival p)) (tokens (meaning goal))) as total.
    { intro w. specialize (R w). cbn [flat_map start_column entries] in R. rewrite !dot_app, wanting_charge in R.
      rewrite dot_flat_map, <- (sum_reordered _ _ _ P), <- dot_flat_map. lia. }
    assert (conserved t X) as C.
    { intros u Z. set (w k := match k with Fork f => u f | _ => 0 end). specialize (total w). rewrite columns_charge in total.
      assert (forall f, dot w (slot f) = u f) as E by (intros []; cbn [slot dot w]; rewrite ?Z; lia).
      rewrite (dot_ext _ u), (sum_ext _ (fun o => dot u (unopened_counts (snd o)) - u (fst o)) X) in total
        by (intros; rewrite ?(dot_ext _ u (unopened_counts _)), ?E; auto).
      unfold charge, arrival in total. destruct debts; cbn [w] in total; rewrite !sum_zero in total; lia. }
    destruct (openings_yield range (map (fun o => (meaning (fst o), meaning (snd o))) X) (meaning t)) as (g & Y & E).
    - intros ? ? ([f g] & [= <- <-] & (_ & w & _ & _ & O)%IX%in_openings)%in_map_iff. apply (opened_opens _ _ _ _ O).
    - now apply (conserved_agrees _ plan).
    - apply equations_are_exact; try easy. exists g. split; [now rewrite <- all_terms_means|].
      apply (solves_alike _ (outcome t X)); [|unfold outcome; rewrite map_map in *; cbn [snd] in E; by_parts].
      apply (rows_solve _ idle).
      + intro D. unfold staying in II. rewrite D in II. now apply incl_l_nil.
      + intro w. rewrite <- total, columns_charge, C; [lia | easy].
      + revert K. apply connected_same. intros. rewrite <- (columns_links _ _ idle). cbn [flat_map]. now rewrite P.
  Qed.

  (** Given all the openings, the sequent is provable exactly when natural numbers satisfy its system. *)
  Theorem matrix_is_exact hyps goal F : let t := all_terms hyps in let L := every_opening range F in
    forallb (hypothesis []) (map meaning hyps) = true -> allocation (meaning goal) = true -> complete t F -> available t L ->
    proves debts range (map meaning hyps) (meaning goal) <-> exists x, natural x /\ satisfies (equations t goal L) x.
  Proof.
    intros t L W A C V. split.
    - intro P. destruct (proof_gives_solution _ _ _ W A C P) as (x & N & S). exists x. auto.
    - intros (x & N & S). now apply (solution_gives_proof _ _ _ x W A V).
  Qed.
End Layout.
