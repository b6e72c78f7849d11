From Quid Require Export Checkers.

(** * That no provable allocation is worth more *)

Section Optimum.
  Local Open Scope Z_scope.

  (** [values] lists places, each with the value of one token there. *)
  Definition value (values : list (formula * Z)) (p : formula) : Z := dot (fun q => if same_formula p q then 1 else 0) values.
  Definition worth values (σ : formula) : Z := sum (value values) (tokens σ).

  Definition unbeaten debts range Φ (wanted : formula) values (best : formula) : Prop :=
    forall σ, allocation σ = true -> (forall p, count (tokens wanted) p <= count (tokens σ) p)%nat ->
    proves debts range Φ σ -> worth values σ <= worth values best.

  (** The checker has a column for the tokens beyond those wanted at each place, and a row that they are worth more. *)
  Context (debts : bool) (range : list agent) (hyps : list term) (wanted : term) (values : list (formula * Z)) (best : term).

  Definition worth_of (t : term) := dot (fun p => value values (meaning p)) (token_counts t).
  Definition extra_column p := {| entries := [(arrival debts p, -1); (Gain, value values p)]; links := [] |}.
  Definition surplus_column := {| entries := [(Gain, -1)]; links := [] |}.

  Definition better t L :=
    system_of (start_column debts t (wanting debts wanted ++ [(Gain, worth_of wanted - worth_of best - 1)])
      :: columns debts t L ++ map extra_column (destinations t L) ++ [surplus_column]).

  Definition check_optimum (n : N) (certificate : list inference) : bool :=
    let F := all_to_open range hyps n in
    let L := every_opening range F in
    is_complete hyps F L && refutes (better (all_terms hyps) L) certificate.

  Theorem certificate_bounds n certificate : is_sequent hyps wanted && check_optimum n certificate = true ->
    unbeaten debts range (map meaning hyps) (meaning wanted) values (meaning best).
  Proof.
    intros [[W _]%is_sequent_sound [C%is_complete_sound R%refutes_sound]%andb_true_iff]%andb_true_iff σ A [extra E]%take_all P.
    apply Z.nlt_ge. intro more. apply R. clear R. destruct (proof_gives_columns _ _ _ _ _ W A C P) as (U & I & D & S & K).
    apply (balanced_is_solution _ _ (U ++ map extra_column extra ++
      repeat surplus_column (Z.to_nat (worth values σ - worth values (meaning best) - 1)))); [|split].
    - repeat apply incl_app_app; [easy | apply incl_map | intros c ->%repeat_spec; now left].
      intros p J. apply D, (same_in _ _ _ E). auto with datatypes.
    - intro w. specialize (S w). cbn [flat_map start_column entries]. unfold worth_of.
      rewrite !flat_map_app, !dot_app, wanting_charge, <- !(proj1 (tokens_counted _)), (dot_flat_map _ _ (repeat _ _)),
        sum_repeat, Z2Nat.id by lia.
      assert (dot w (flat_map entries (map extra_column extra)) =
        w Gain * sum (value values) extra - sum (fun p => w (arrival debts p)) extra) as ->.
      { clear. induction extra; cbn [map flat_map extra_column entries app dot sum]; lia. }
      rewrite (sum_same _ _ _ E), sum_app in S. unfold worth. rewrite (sum_same _ _ _ E), sum_app.
      cbn [dot surplus_column entries]. lia.
    - cbn [flat_map start_column links]. rewrite flat_map_app.
      replace (flat_map links (_ ++ _)) with (@nil (key * key)); [now rewrite app_nil_r|].
      generalize (Z.to_nat (worth values σ - worth values (meaning best) - 1)). clear. intro k.
      induction extra; [now induction k | easy].
  Qed.
End Optimum.

Definition valued (p : formula) (n : Z) := (p, n).

Tactic Notation "by_bound" constr(sound) uconstr(n) uconstr(certificate) :=
  lazymatch goal with |- unbeaten ?debts ?range ?Φ ?wanted ?values ?best =>
    let hyps := terms_of Φ in let wanted := term_of wanted in let best := term_of best in
    by_computation uconstr:(sound debts range hyps wanted values best n certificate) end.

(** * That no provable allocation has the wanted part *)

Definition unattainable debts range Φ (wanted : formula) : Prop :=
  forall σ, allocation σ = true -> (forall p, count (tokens wanted) p <= count (tokens σ) p)%nat -> ~ proves debts range Φ σ.

(** No allocation has a token at this place. If only it has a value, each allocation is worth 0, which beats -1. *)
Definition nowhere := EmptyString @ Var EmptyString.

Lemma unbeaten_nowhere debts range Φ wanted :
  unbeaten debts range Φ wanted [valued nowhere (-1)] nowhere -> unattainable debts range Φ wanted.
Proof.
  intros U σ A W P. specialize (U σ A W P). change (worth _ nowhere) with (-1)%Z in U.
  enough (worth [valued nowhere (-1)] σ = 0%Z) by lia. clear U W P. unfold worth.
  induction σ as [|r [a|x]| |a IHa b IHb| | | |]; try easy.
  - cbn [tokens sum]. unfold value, valued. cbn [dot]. now destruct (same_formula _ _).
  - apply andb_true_iff in A as [? ?]. cbn [tokens]. now rewrite sum_app, IHa, IHb.
Qed.

Tactic Notation "by_absence" constr(sound) uconstr(n) uconstr(certificate) := apply unbeaten_nowhere; by_bound sound n certificate.

(** * What an allocation is worth *)

Theorem worth_adds_up values t total : (worth_of values t =? total)%Z = true -> worth values (meaning t) = total.
Proof. intros <-%Z.eqb_eq. apply tokens_counted. Qed.

Tactic Notation "by_sum" constr(sound) :=
  lazymatch goal with |- worth ?values ?σ = ?total => let t := term_of σ in by_computation uconstr:(sound values t total) end.
